#include "notation/derivations/chains.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "notation/derivations/step_line.hpp"
#include "notation/rule_text.hpp"

namespace parsemark {
namespace {

class ChainReader {
 public:
  explicit ChainReader(const FormReader& reader) : reader_(reader), grammar_(reader.grammar()) {}

  void read(const AnswerLine& line) {
    if (trim(line.text).empty()) return;
    place_ = line.place;
    const auto progress = [&] {
      return std::pair(chains_.size(), chains_.empty() ? 0 : chains_.back().extent.positions.size());
    };
    const auto before = progress();
    read_line(line);
    if (has_arrows_ && progress() == before && step_behind_marks(line.text)) pass_over();
  }

  std::vector<WrittenDerivation> finish() {
    // Where a chain breaks off, the rest of it may have been taken for a remark.
    for (WrittenDerivation& chain : chains_) {
      if (chain.forms.empty() || !chain.forms.back().symbols) continue;
      const WrittenForm& end = chain.forms.back();
      const bool names_rule = number_in_remark(end.remark) || arrow_sides(end.remark).size() == 1;
      if (end.remark.size() > 3 && !names_rule && !is_sentence(grammar_, *end.symbols)) chain.passed_over = end.place;
    }
    return std::move(chains_);
  }

 private:
  /// In lines of prose. A heading counts as that many.
  static constexpr int longest_aside = 4;

  const std::vector<WrittenForm>& forms() const { return chains_.back().forms; }
  const Symbols* last() const {
    return open_ && !forms().empty() && forms().back().symbols ? &*forms().back().symbols : nullptr;
  }
  bool is_start(const Symbols& form) const {
    return form.size() == 1 && (form[0] == grammar_.start() || form[0] == grammar_.rule(start_rule).head);
  }
  bool reduces() const {
    return open_ && !forms().empty() && forms()[0].symbols && is_sentence(grammar_, *forms()[0].symbols);
  }
  bool is_finished() const {
    return last() != nullptr && (reduces() ? is_start(*last()) : is_sentence(grammar_, *last()));
  }
  bool is_a_step_on(const Symbols& form) const {
    if (last() == nullptr) return false;
    return (reduces() ? expansion_between(grammar_, form, *last(), DerivationOrder::any)
                      : expansion_between(grammar_, *last(), form, DerivationOrder::any))
        .has_value();
  }

  void read_line(const AnswerLine& line) {
    if (line.heading) {
      title_ = order_announced(line.text);
      arrow_pending_ = false;
      prose_lines_ = longest_aside;
    }
    const std::vector<StepPiece> pieces = cut_at_arrows(reader_, line.text);
    if (open_ && prose_lines_ >= longest_aside) end_unless_resumed(pieces);
    if (pieces.size() == 1) return read_bare(line.text);
    if ((pieces.size() == 2 && read_rule_then_form(trim(line.text))) || !read_line_start(pieces)) return;
    has_arrows_ = true;
    chains_.back().led_by_arrow |= forms().empty();
    chains_.back().starts_before_arrow |=
        forms().size() == 1 && !chains_.back().led_by_arrow && forms()[0].remark.empty();
    for (std::size_t i = 1; i < pieces.size(); ++i) {
      // What follows the sentence may only name it: "= w".
      if (is_finished() && (pieces[i].after_equals || (i + 1 < pieces.size() && pieces[i + 1].after_equals))) continue;
      read_step(pieces[i]);
      if (i + 1 < pieces.size()) start_again_within_line();
    }
  }

  /// Unspaced text may be cut into symbols in more than one way.
  std::optional<Symbols> successor_spelt_by(std::string_view text) const {
    constexpr std::size_t longest_form = 40;
    if (last() == nullptr || last()->size() > longest_form || text.size() > 10 * longest_form) return std::nullopt;
    for (std::size_t position = 0; position < last()->size(); ++position) {
      for (const RuleId rule : grammar_.rules_of((*last())[position])) {
        Symbols next = expanded(grammar_, *last(), {position, rule});
        if (reader_.lexicon().spells(text, next)) return next;
      }
    }
    return std::nullopt;
  }

  WrittenForm likeliest(std::string_view piece, bool starts_line) const {
    if (auto whole = reader_.form(piece); whole && is_a_step_on(*whole))
      return {std::move(whole), std::string(trim(piece)), "", place_};
    std::vector<FormReading> readings = form_readings(reader_, piece, starts_line);
    if (readings.empty()) return {std::nullopt, std::string(trim(piece)), "", place_};
    auto best = std::ranges::find_if(readings, [&](const FormReading& reading) {
      return is_a_step_on(reading.symbols) ||
             (starts_line && (is_start(reading.symbols) || (last() != nullptr && reading.symbols == *last())));
    });
    if (best == readings.end()) {
      best = readings.begin();
      if (!starts_line && is_cut_short(reader_, *best)) return {std::nullopt, std::string(trim(piece)), "", place_};
      if (auto successor = successor_spelt_by(best->text)) best->symbols = std::move(*successor);
    }
    return {std::move(best->symbols), std::string(best->text), std::string(best->remark), place_};
  }

  /// The next step, after a word or two that may be a number and what is left of an arrow.
  std::optional<WrittenForm> step_behind_marks(std::string_view text) const {
    constexpr std::size_t longest_mark = 6;
    for (int words = 0; words < 2 && last() != nullptr; ++words) {
      text = trim(text);
      const std::size_t end = text.find_first_of(" \t");
      if (end > longest_mark) break;
      text.remove_prefix(end);
      WrittenForm form = likeliest(text, false);
      if (form.symbols && is_a_step_on(*form.symbols)) return form;
    }
    return std::nullopt;
  }

  void read_step(const StepPiece& piece) {
    const std::string_view text = trim(piece.text);
    const bool ellipsis = text == "⋯" || (text.size() > 1 && text.find_first_not_of(". ") == std::string_view::npos);
    arrow_pending_ = text.find_first_not_of('\\') == std::string_view::npos || (ellipsis && !reader_.form(text));
    chains_.back().sums_up |=
        ellipsis || piece.arrow_label == "*" || piece.text.starts_with("* ") || piece.text.starts_with("^*");
    if (arrow_pending_) return;
    WrittenForm form = likeliest(piece.text, false);
    // "=) a b": the tip of the arrow is mistyped.
    const bool odd_tip = piece.after_equals && piece.text.find(' ') == 1 && !is_alphanumeric(piece.text[0]);
    if (odd_tip && !(form.symbols && is_a_step_on(*form.symbols))) form = step_behind_marks(piece.text).value_or(form);
    if (form.remark.empty()) form.remark = piece.arrow_label;
    append(std::move(form));
  }

  /// "… ⇒ a b, and S ⇒ …"
  void start_again_within_line() {
    if (!is_finished() || reduces()) return;
    const std::string remark = forms().back().remark;
    const std::string_view word = std::string_view(remark).substr(remark.find_last_of(" \t,;:") + 1);
    auto start = reader_.form(word);
    if (!start || !is_start(*start)) return;
    chains_.back().forms.back().remark.clear();
    title_ = order_announced(remark);
    open();
    has_arrows_ = true;
    append({std::move(start), std::string(word), "", place_});
  }

  /// After other text, a chain goes on only with its next step.
  void end_unless_resumed(const std::vector<StepPiece>& pieces) {
    for (std::size_t i = 0; i < std::min<std::size_t>(pieces.size(), 2); ++i) {
      const auto form = likeliest(pieces[i].text, i == 0).symbols;
      if (!form) continue;
      open_ = is_a_step_on(*form) || (last() != nullptr && *form == *last() && !is_start(*form));
      return;
    }
  }

  void open() {
    chains_.push_back({.title = title_});
    chains_.back().extent.add(place_);
    open_ = true;
    has_arrows_ = arrow_pending_ = false;
    prose_lines_ = 0;
  }

  void append(WrittenForm form) {
    if (!form.symbols && is_finished() && forms().size() > 1) return;
    prose_lines_ = 0;
    // Dropping an ε, or putting lexemes for terminals, is no step.
    const bool respelt = last() != nullptr && form.symbols == *last() &&
                         without_spaces(form.text) != without_spaces(forms().back().text) && !is_a_step_on(*last());
    chains_.back().extent.add(place_);
    std::string remark = form.remark;
    if (!respelt) chains_.back().forms.push_back(std::move(form));
    // Commas may stand for the arrows.
    while (remark.starts_with(',') || remark.starts_with(';')) {
      WrittenForm next = likeliest(std::string_view(remark).substr(1), false);
      if (!next.symbols) break;
      if (!is_a_step_on(*next.symbols)) return pass_over();
      chains_.back().forms.back().remark.clear();
      remark = next.remark;
      chains_.back().forms.push_back(std::move(next));
    }
    if (forms().size() > 1) title_.reset();
  }

  /// At least half of its words are symbols.
  bool looks_like_a_form(std::string_view text) const {
    const auto words = split_words(text);
    const auto known =
        std::ranges::count_if(words, [&](std::string_view word) { return reader_.form(word).has_value(); });
    const bool unspaced = words.size() == 1 && words[0].size() > 1 && !reader_.lexicon().prefixes(words[0]).empty() &&
                          !std::ranges::all_of(words[0].substr(1), [](char c) { return is_lower(c) || c == ':'; });
    return unspaced || (known > 1 && 3 * static_cast<std::size_t>(known) >= 2 * words.size());
  }

  void read_prose(std::string_view text) {
    if (const auto order = order_announced(text)) title_ = order;
    if (is_finished()) open_ = false;
    ++prose_lines_;
  }

  void pass_over() {
    if (open_ && !is_finished() && prose_lines_ < longest_aside && !chains_.back().passed_over)
      chains_.back().passed_over = place_;
  }

  /// A form that was too long for its line goes on in this text.
  bool completes_last_form(std::string_view text) {
    if (last() == nullptr || forms().size() < 2 || !forms()[forms().size() - 2].symbols) return false;
    const Symbols& before = *forms()[forms().size() - 2].symbols;
    if (expansion_between(grammar_, before, *last(), DerivationOrder::any) || forms().back().text.size() > 2'000)
      return false;
    const std::string whole = forms().back().text + " " + std::string(trim(text));
    const auto symbols = reader_.form(whole);
    if (!symbols || !expansion_between(grammar_, before, *symbols, DerivationOrder::any)) return false;
    chains_.back().forms.back().symbols = symbols;
    chains_.back().forms.back().text = whole;
    chains_.back().extent.add(place_);
    return true;
  }

  /// A form has a short label before it or, if it is the start symbol, any words.
  bool is_plain_prose(std::string_view text) const {
    constexpr std::size_t longest_label = 4;
    const auto words = split_words(text);
    const auto is_form = [&](std::string_view word) { return reader_.form(word).has_value(); };
    return words.size() > longest_label && !contains(text, ":") && !is_form(words.back()) &&
           std::none_of(words.begin(), words.begin() + longest_label, is_form);
  }

  void read_bare(std::string_view text) {
    if (!open_ && is_plain_prose(text)) return read_prose(text);
    WrittenForm form = likeliest(text, true);
    if (std::exchange(arrow_pending_, false) && (form.symbols || !is_finished())) return append(std::move(form));
    if (has_arrows_ && completes_last_form(text)) return;
    const bool unfinished = open_ && !is_finished();
    if (!form.symbols) {
      if (!unfinished || !looks_like_a_form(text)) return read_prose(text);
      return has_arrows_ ? pass_over() : append(std::move(form));
    }
    if (const auto order = order_announced(text.substr(0, text.find(':') + 1))) title_ = order;
    if (unfinished && is_a_step_on(*form.symbols)) return append(std::move(form));
    const bool lone_sentence = reduces() && forms().size() == 1;
    // No reduction leads from one sentence to another, so those are only listed.
    const bool restarts =
        is_start(*form.symbols) ? !reduces() || lone_sentence : lone_sentence && is_sentence(grammar_, *form.symbols);
    if (unfinished && !restarts && has_arrows_) return pass_over();
    if (!unfinished || restarts) open();
    append(std::move(form));
  }

  /// The rule before the form, after a tab or a colon: "Apply E → T: T + F".
  bool read_rule_then_form(std::string_view line) {
    const std::size_t gap = line.find_last_of(reader_.lexicon().symbol(":") ? "\t" : "\t:");
    if (gap == std::string_view::npos) return false;
    const std::string_view text = line.substr(gap + 1);
    if (!reader_.form(text) || number_in_remark(text)) return false;
    const auto rule = find_rule(reader_.lexicon(), trim(line.substr(0, gap)));
    if (!rule || !rule->rule) return false;
    if (!open_ || is_finished()) open();
    WrittenForm form = likeliest(text, true);
    form.remark = trim(line.substr(0, gap));
    append(std::move(form));
    return true;
  }

  /// Some students write the start symbol again on every line: S ⇒ a S b, S ⇒ a a S b b.
  bool goes_on_after_start(const std::vector<StepPiece>& pieces, Symbol start) const {
    if (!open_ || is_finished() || reduces() || forms().size() < 2) return false;
    const auto next = likeliest(pieces[1].text, false).symbols;
    return !next || is_a_step_on(*next) || (pieces.size() == 2 && !rule_deriving(grammar_, start, *next));
  }

  /// "Now apply S → a S b:", between two steps.
  bool quotes_rule_in_prose(const std::vector<StepPiece>& pieces, std::string_view head) const {
    const std::string_view text = trim(pieces[0].text);
    if (pieces.size() != 2 || !open_ || is_finished() || forms().size() < 2 || !text.ends_with(head)) return false;
    const std::string_view words = trim(text.substr(0, text.size() - head.size()));
    const auto next = likeliest(pieces[1].text, false).symbols;
    return !words.empty() && !words.ends_with(':') && !is_step_label(words) && !(next && is_a_step_on(*next));
  }

  /// Deals with the text before the first arrow. Returns false where the line is prose.
  bool read_line_start(const std::vector<StepPiece>& pieces) {
    const std::string_view text = trim(pieces[0].text);
    WrittenForm form = likeliest(text, true);
    const bool repeats = last() != nullptr && form.symbols == *last();
    const bool fits = form.symbols && (repeats || is_start(*form.symbols) || is_a_step_on(*form.symbols));
    if (text.empty() || (!fits && is_step_label(text))) {
      if (!open_) open();
      return true;
    }
    if (form.symbols && quotes_rule_in_prose(pieces, form.text)) return false;
    if (const auto order = order_announced(text)) title_ = order;
    if (std::exchange(arrow_pending_, false) && !repeats) {
      append(std::move(form));
      return true;
    }
    // A start symbol that stood alone, perhaps as the root of a tree, is no part of the chain that names it again.
    const bool again = repeats && (is_finished() ? reduces() : forms().size() == 1 && !has_arrows_);
    if ((repeats && !again) || completes_last_form(text)) return true;
    const bool unfinished = open_ && !is_finished();
    if (!form.symbols && !(unfinished && looks_like_a_form(text))) return read_after_prose(pieces);
    const bool starts = form.symbols && is_start(*form.symbols);
    if (starts && goes_on_after_start(pieces, form.symbols->front())) return true;
    if (!unfinished || starts || again || (forms().size() < 2 && !fits)) open();
    append(std::move(form));
    return true;
  }

  /// "Leftmost: ⇒ E + T" starts a chain, and "x => y means …" does not.
  bool read_after_prose(const std::vector<StepPiece>& pieces) {
    const auto next = likeliest(pieces[1].text, false).symbols;
    if (next && !is_finished() && is_a_step_on(*next)) return true;
    if (next && trim(pieces[0].text).ends_with(':')) {
      open();
      return true;
    }
    if (next) pass_over();
    read_prose(pieces[0].text);
    return false;
  }

  const FormReader& reader_;
  const Grammar& grammar_;
  std::vector<WrittenDerivation> chains_;
  Place place_;
  std::optional<DerivationOrder> title_;
  int prose_lines_ = 0;         ///< Since the last form.
  bool open_ = false;           ///< The last chain may go on.
  bool has_arrows_ = false;     ///< It has.
  bool arrow_pending_ = false;  ///< Its last line ended in one.
};

}  // namespace

std::vector<WrittenDerivation> read_chains(const FormReader& reader, const AnswerLines& lines,
                                           const std::vector<bool>& skipped) {
  ChainReader chains(reader);
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (!skipped[i]) chains.read(lines[i]);
  }
  return chains.finish();
}

}  // namespace parsemark
