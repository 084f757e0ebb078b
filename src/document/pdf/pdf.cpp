// A PDF is opened by another program, under limits: MuPDF's mutool, which lists all that is painted, or else Poppler's
// pdftotext, which lists only words. layout.hpp has the steps from there.
#include "base/message.hpp"
#include "base/program.hpp"
#include "document/containers/containers.hpp"
#include "document/limits.hpp"
#include "document/pdf/drawing.hpp"
#include "document/pdf/fonts.hpp"
#include "document/pdf/layout.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

[[noreturn]] void refer_pdf(const std::string& name, const std::string& cause, std::string_view alternative) {
  throw InputError({name}, cause, fill("A person must mark it, or {}.", alternative));
}

/// The steps of the layout compare the things on a page with one another.
void enforce_limits(const std::vector<pdf::Sheet>& sheets, const std::string& name) {
  std::size_t pairs = 0;
  for (const pdf::Sheet& sheet : sheets) {
    std::size_t things = sheet.words.size();
    for (const pdf::Mark& mark : sheet.marks) things += pdf::is_freehand(mark) ? 0 : 1 + mark.points.size() / 6;
    limits::pdf_page_parts.enforce(things, name);
    pairs += things * things;
  }
  if (pairs > 4 * limits::pdf_page_parts.most * limits::pdf_page_parts.most) {
    refer_pdf(name, "the PDF is too complex to read", "the answer alone can be exported");
  }
}

}  // namespace

void pdf::lay_out(std::vector<Page> pages, DocumentBuilder& document) {
  limits::pdf_pages.enforce(pages.size(), document.file());
  restore_cyrillic(pages);
  std::vector<Sheet> sheets;
  for (Page& page : pages) {
    sheets.push_back(
        {static_cast<int>(sheets.size()) + 1, page.width, page.height, words_of(page.glyphs), std::move(page.marks)});
  }
  if (std::ranges::all_of(sheets, [](const Sheet& sheet) { return sheet.words.empty(); })) {
    refer_pdf(document.file(), "the PDF has no text, so it is probably a scan",
              "the answer can be typed and handed in as text");
  }
  enforce_limits(sheets, document.file());
  for (Sheet& sheet : sheets) {
    attach_scripts(sheet.words);
    take_drawings(sheet);
    hold_places_of_pictures(sheet);
    sheet.rules = rules_of(sheet.marks);
    absorb_rules(sheet.words, sheet.rules);
    take_ruled_tables(sheet);
  }
  drop_margins(sheets);
  std::vector<Piece> pieces;
  for (Sheet& sheet : sheets) std::ranges::move(in_reading_order(std::move(sheet)), std::back_inserter(pieces));
  if (pieces.empty()) return;
  write_pieces(with_tables(std::move(pieces)), pages, document);
}

bool is_pdf(std::string_view bytes) {
  return trim_start(bytes).starts_with("%PDF-");
}

void read_pdf(Source source, DocumentBuilder& document) {
  using Outcome = ProgramRun::Outcome;
  const std::string& name = document.file();
  const std::string last_page = std::to_string(limits::pdf_pages.most + 1);
  const ProgramLimits bounds{.processor_seconds = 2, .output_bytes = limits::pdf_listing.most};
  ProgramRun run = run_program({"mutool", "trace", "/dev/stdin", "1-" + last_page}, source.text, bounds);
  const bool traced = run.outcome != Outcome::not_installed;
  if (!traced)
    run = run_program({"pdftotext", "-bbox", "-q", "-enc", "UTF-8", "-l", last_page, "-", "-"}, source.text, bounds);
  if (run.outcome == Outcome::no_temporary_file) {
    refer_pdf(name, "no temporary file could be written for reading the PDF", "space can be freed in /tmp");
  }
  if (run.outcome == Outcome::not_installed) {
    refer_pdf(name, "the file is a PDF, and mutool is not installed",
              "mutool can be installed (on Debian and Ubuntu: mupdf-tools)");
  }
  if (run.outcome == Outcome::failed)
    refer_pdf(name, "the PDF is damaged, encrypted or too complex to read", "it can be exported again");
  if (traced) return pdf::lay_out(pdf::pages_of_trace(run.output), document);
  const bool has_images = contains_any(source.text, {"/Subtype/Image", "/Subtype /Image"});
  const std::vector<pdf::Page> pages = pdf::pages_of_word_list(run.output, has_images);
  pdf::lay_out(pages, document);
  if (has_images && std::ranges::all_of(pages, [](const pdf::Page& page) { return page.marks.empty(); }))
    document.note_picture(0);
}

}  // namespace parsemark
