// Recognises a file's container by its content. The name of the file is never consulted.
#include <array>
#include <utility>

#include "base/encoding.hpp"
#include "base/message.hpp"
#include "document/columns.hpp"
#include "document/containers/containers.hpp"
#include "document/limits.hpp"
#include "document/office/package.hpp"
#include "document/scan.hpp"
#include "document/zip.hpp"

namespace parsemark {
namespace {

using namespace std::string_view_literals;

struct TextContainer {
  bool (*recognises)(std::string_view text);
  void (*read)(Source source, DocumentBuilder& document);
};

/// The first that recognises a text reads it. Markdown hands on the tables, graphs and math within it.
constexpr std::array<TextContainer, 6> text_containers{{
    {is_notebook, read_notebook},
    {is_html, read_html},
    {is_mermaid, read_mermaid},
    {is_typst, read_typst},
    {is_latex, read_latex},
    {[](std::string_view) { return true; }, read_markdown},
}};

struct ZippedContainer {
  std::string_view entry;  ///< The usual name of its main part, which only this container has.
  void (*read)(ZipReader& zip, const std::string& main, DocumentBuilder& document);
};

constexpr std::array<ZippedContainer, 3> zipped_containers{{
    {"xl/workbook.xml", read_xlsx},
    {"word/document.xml", read_docx},
    {"content.xml", read_open_document},
}};

struct ForeignFormat {
  std::size_t offset;
  std::string_view signature;
  std::string_view what;
  std::string_view next_step;
};

constexpr std::string_view to_a_person = "A person must mark it, or the answer can be typed and handed in as text.";
constexpr std::string_view as_a_zip = "Pack the files as a zip, or hand them in one by one.";

constexpr std::array<ForeignFormat, 15> foreign_formats{{
    {0, "\x89PNG", "a picture", to_a_person},
    {0, "\xFF\xD8\xFF", "a picture", to_a_person},
    {0, "GIF87a", "a picture", to_a_person},
    {0, "GIF89a", "a picture", to_a_person},
    {0, "II*\0"sv, "a picture", to_a_person},
    {0, "MM\0*"sv, "a picture", to_a_person},
    {8, "WEBPVP8", "a picture", to_a_person},
    {4, "ftyp", "a picture or a film", to_a_person},
    {0, "<svg", "a picture", to_a_person},
    {0, "\xD0\xCF\x11\xE0", "in an old or password-protected Office format",
     "A person must mark it, or it can be saved as .xlsx or .docx with no password."},
    {0, "{\\rtf", "in Rich Text Format", "A person must mark it, or it can be saved as .docx or as plain text."},
    {0, "Rar!\x1A", "a RAR archive", as_a_zip},
    {0, "7z\xBC\xAF", "a 7z archive", as_a_zip},
    {0, "\x1F\x8B", "a gzip archive", as_a_zip},
    {257, "ustar", "a tar archive", as_a_zip},
}};

[[noreturn]] void refuse_format(const std::string& name, std::string_view what, std::string_view next_step) {
  throw InputError({name}, fill("the file is {}, which parsemark does not read", what), std::string(next_step));
}

void refuse_if_foreign(const std::string& name, std::string_view bytes) {
  for (const ForeignFormat& format : foreign_formats) {
    if (bytes.substr(std::min(format.offset, bytes.size())).starts_with(format.signature)) {
      refuse_format(name, format.what, format.next_step);
    }
  }
  if (!bytes.starts_with("<?xml")) return;
  const std::string_view start = bytes.substr(0, 2000);
  if (contains_any(start, {"<html", "<table"})) return;
  if (contains(start, "<svg")) refuse_format(name, "a picture", to_a_person);
  refuse_format(name, "XML", "A person must mark it, or it can be saved as .xlsx, .ods, .docx or plain text.");
}

void read_zipped(std::string_view bytes, DocumentBuilder& document) {
  ZipReader zip(document.file(), bytes);
  // Word on the web calls its main part document2.xml, for one.
  const std::string main = Relationships(zip, "", document.file()).of_type("officeDocument");
  for (const ZippedContainer& container : zipped_containers) {
    const std::string usual(container.entry);
    const std::string folder = usual.substr(0, usual.find('/') + 1);
    const bool alike = (!folder.empty() && main.starts_with(folder)) || main.ends_with(usual.substr(folder.size()));
    if (alike && main.ends_with(".xml") && zip.find(main) != nullptr) return container.read(zip, main, document);
    if (zip.find(usual) != nullptr) return container.read(zip, usual, document);
  }
  if (!is_office_document(zip)) refuse_format(document.file(), "a zip of other files", "Unpack it first.");
  refuse_format(document.file(), "a kind of office document",
                "A person must mark it, or it can be exported as .xlsx, .docx or PDF.");
}

/// Text has next to no control characters.
bool is_binary(std::string_view text) {
  const std::string_view sample = text.substr(0, 4096);
  const auto controls = std::ranges::count_if(sample, [](char c) { return is_ascii(c) && c < '\t'; });
  return static_cast<std::size_t>(controls) > 4 + sample.size() / 50;
}

/// Output that was copied from a terminal has its colour codes, and some exports pad with zeros.
std::string without_control_codes(std::string text) {
  std::erase(text, '\0');
  if (!contains(text, "\x1B[")) return text;
  std::string plain;
  for (std::string_view rest = text; plain += take_until(rest, "\x1B["), !rest.empty();) {
    take_while(rest, [](char c) { return is_digit(c) || c == ';'; });
    if (is_letter(char_at(rest, 0))) take(rest, 1);
  }
  return plain;
}

/// The encoding that an HTML file or LaTeX's inputenc names, or nothing.
std::string_view declared_encoding(std::string_view bytes) {
  std::string_view start = bytes.substr(0, 4096);
  if (const std::size_t end = start.find("]{inputenc}"); end != nowhere) {
    start = start.substr(0, end);
    return start.substr(start.rfind('[') + 1);
  }
  const std::string lowered = lower(start);
  take(start,
       std::min(lowered.find("charset=", lowered.find("<meta")), lowered.find("encoding=", lowered.find("<?xml"))));
  take_until(start, "=");
  take_while(start, [](char c) { return is_one_of(c, "\"' "); });
  return take_while(start, [](char c) { return is_alphanumeric(c) || c == '-' || c == '_'; });
}

void read_text(std::string_view bytes, DocumentBuilder& document) {
  DecodedText decoded = decode_text(bytes, declared_encoding(bytes));
  if (is_binary(decoded.text)) refuse_format(document.file(), "not text but binary data", to_a_person);
  const Diagnostic doubt = decoded.certain ? Diagnostic{} : unknown_encoding(document.file(), decoded);
  const std::string text = without_control_codes(std::move(decoded.text));
  limits::text_size.enforce(text.size(), document.file());
  limits::lines.enforce(count_line_ends(text), document.file());
  std::ranges::find_if(text_containers, [&](const TextContainer& container) {
    return container.recognises(text);
  })->read({text}, document);
  if (!decoded.certain) document.note_unread(doubt.place.line, doubt.cause, doubt.next_step);
}

}  // namespace

bool is_office_document(const ZipReader& zip) {
  const auto has = [&](std::string_view entry) { return zip.find(entry) != nullptr; };
  return std::ranges::any_of(zipped_containers, has, &ZippedContainer::entry) || has("[Content_Types].xml") ||
         has("Index/Document.iwa");
}

Document read_document(const std::string& name, std::string_view bytes) {
  limits::file_size.enforce(bytes.size(), name);
  DocumentBuilder document(name);
  if (is_zip(bytes)) {
    read_zipped(bytes, document);
  } else if (is_pdf(bytes)) {
    read_pdf({bytes}, document);
  } else {
    refuse_if_foreign(name, bytes);
    read_text(bytes, document);
  }
  Document result = document.finish();
  std::ranges::for_each(result.blocks, enforce_table_limits);
  return result;
}

}  // namespace parsemark
