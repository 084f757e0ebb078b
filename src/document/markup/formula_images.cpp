#include "document/markup/formula_images.hpp"

#include <array>
#include <charconv>

#include "base/encoding.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

constexpr std::size_t longest_address = 8'000;

struct FormulaService {
  std::string_view host;
  std::string_view before_tex;
};

constexpr auto formula_services = std::to_array<FormulaService>({{"i.upmath.me/", "/"},
                                                                 {"tex.s2cms.ru/", "/"},
                                                                 {"latex.codecogs.com/", "?"},
                                                                 {"render.githubusercontent.com/", "math="},
                                                                 {"math.vercel.app", "from="},
                                                                 {"www.zhihu.com/equation", "tex="}});

std::string percent_decoded(std::string_view text) {
  std::string bytes;
  while (bytes += take(text, text.find('%')), !text.empty()) {
    const std::string_view digits = text.substr(1, 2);
    unsigned code = 0;
    const bool escaped = std::from_chars(digits.begin(), digits.end(), code, 16).ptr - digits.begin() == 2;
    bytes += escaped ? static_cast<char>(code) : '%';
    take(text, escaped ? 3 : 1);
  }
  return bytes;
}

}  // namespace

std::optional<std::string> formula_in_address(std::string_view address) {
  if (!consume(address, "https:")) consume(address, "http:");
  if (!consume(address, "//") || address.size() >= longest_address) return std::nullopt;
  for (const auto& [host, before_tex] : formula_services) {
    if (!consume(address, host)) continue;
    take_until(address, before_tex);
    // One service writes a space as a plus.
    const bool is_form = host.starts_with("www.") && !contains(address, "%20");
    std::string tex = percent_decoded(replace_all(take_until(address, "\""), "+", is_form ? " " : "+"));
    tex = replace_all(replace_all(replace_all(tex, "&space;", " "), "&plus;", "+"), "\\inline", "");
    return is_blank(tex) ? std::nullopt : std::optional(decode_text(tex).text);
  }
  return std::nullopt;
}

std::optional<std::string> formula_in_image_tag(std::string_view text) {
  constexpr std::size_t longest_lead = 200;
  const std::size_t source = text.substr(0, longest_lead).find("src=\"");
  if (!text.starts_with("<img ") || source == nowhere || contains(text.substr(0, source), ">")) return std::nullopt;
  text = text.substr(source + 5, longest_address);
  return formula_in_address(take_until(text, "\""));
}

std::size_t image_tag_length(std::string_view text) {
  std::string_view rest = text;
  while (take(rest, rest.find_first_of("\">")), consume(rest, "\"")) take_until(rest, "\"");
  take(rest, 1);
  return text.size() - rest.size();
}

std::size_t address_length(std::string_view text) {
  text = text.substr(0, longest_address);
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '(') ++depth;
    if (text[at] == ')' && depth-- == 0) return at;
  }
  return std::min(text.find(')'), text.size());
}

}  // namespace parsemark
