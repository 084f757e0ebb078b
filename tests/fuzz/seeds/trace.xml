<page mediabox="0 0 200 200">
<fill_text transform="1 0 0 1 0 0">
<span font="CMR" trm="10 0 0 -10">
<g unicode="I" x="9" y="40" adv=".5"/>
<span font="CMR" trm="7 0 0 -7">
<g unicode="0" x="14" y="42" adv=".5"/>
<span font="CMR" trm="10 0 0 -10">
<g unicode="→" x="22" y="40" adv=".5"/>
<g unicode="a" x="32" y="40" adv=".5"/>
<span font="CMR" trm="10 0 0 -10">
<g unicode="A" x="12" y="152" adv=".5"/>
<g unicode="b" x="32" y="152" adv=".5"/>
<g unicode="c" x="52" y="152" adv=".5"/>
<span font="CMR" trm="10 0 0 -10">
<g unicode="0" x="12" y="168" adv=".5"/>
<g unicode="s" x="32" y="168" adv=".5"/>
<stroke_path transform="1 0 0 1 0 0">
<moveto x="9" y="140"/>
<lineto x="60" y="140"/>
<lineto x="60" y="172"/>
<lineto x="9" y="172"/>
<lineto x="9" y="140"/>
</stroke_path>
<stroke_path transform="1 0 0 1 0 0">
<moveto x="26" y="140"/>
<lineto x="26" y="172"/>
</stroke_path>
<stroke_path transform="1 0 0 1 0 0">
<moveto x="9" y="156"/>
<lineto x="60" y="156"/>
</stroke_path>
<fill_text transform="1 0 0 1 0 0">
<span font="CMR" trm="10 0 0 -10">
<g unicode="S" x="98" y="70" adv=".5"/>
<span font="CMR" trm="10 0 0 -10">
<g unicode="a" x="68" y="110" adv=".5"/>
<span font="CMR" trm="10 0 0 -10">
<g unicode="b" x="128" y="110" adv=".5"/>
<stroke_path transform="1 0 0 1 0 0">
<moveto x="73" y="100"/>
<lineto x="100" y="74"/>
<lineto x="128" y="100"/>
</stroke_path>
</page>
<page mediabox="0 0 200 200">
<fill_text transform="1 0 0 1 0 0">
<span font="CMR" trm="10 0 0 -10">
<g unicode="1" x="12" y="32" adv=".5"/>
<g unicode="r" x="32" y="32" adv=".5"/>
<g unicode="r" x="52" y="32" adv=".5"/>
<span font="CMR" trm="10 0 0 -10">
<g unicode="0" x="14" y="92" adv=".5"/>
<span font="CMR" trm="10 0 0 -10">
<g unicode="1" x="74" y="92" adv=".5"/>
<span font="CMR" trm="10 0 0 -10">
<g unicode="a" x="44" y="85" adv=".5"/>
<stroke_path transform="1 0 0 1 0 0">
<moveto x="9" y="80"/>
<lineto x="29" y="80"/>
<lineto x="29" y="99"/>
<lineto x="9" y="99"/>
<lineto x="9" y="80"/>
</stroke_path>
<stroke_path transform="1 0 0 1 0 0">
<moveto x="69" y="80"/>
<lineto x="89" y="80"/>
<lineto x="89" y="99"/>
<lineto x="69" y="99"/>
<lineto x="69" y="80"/>
</stroke_path>
<stroke_path transform="1 0 0 1 0 0">
<moveto x="29" y="90"/>
<lineto x="65" y="90"/>
</stroke_path>
<fill_path transform="1 0 0 1 0 0">
<moveto x="69" y="90"/>
<lineto x="64" y="88"/>
<lineto x="64" y="92"/>
</fill_path>
<fill_image transform="50 0 0 50 9 120"/>
</page>
