// The readers, one a container. The table in read_document.cpp chooses among them.
#pragma once

#include <cstddef>
#include <string_view>

#include "document/builder.hpp"

namespace parsemark {

class ZipReader;

/// A whole file, or the part of one that another reader hands on.
struct Source {
  std::string_view text;
  int first_line = 1;
};

/// The pictures that a line of Markdown shows or links to.
void note_linked_pictures(std::string_view line, int number, DocumentBuilder& document);
/// Markdown, of which plain text and CSV are the case with no markup.
void read_markdown(Source source, DocumentBuilder& document);
/// Whether the text has a code fence or a pipe table.
bool is_surely_markdown(std::string_view text);

bool is_latex(std::string_view text);
void read_latex(Source source, DocumentBuilder& document);
/// Math without its delimiters.
void read_latex_math(Source source, DocumentBuilder& document);
/// The body of a table environment, after its arguments.
void read_latex_table(Source body, bool math, DocumentBuilder& document);
/// Where an `align` has rules or items side by side, adds its lines with each column under the one above. Otherwise it
/// adds nothing, and returns false.
bool read_aligned_columns(Source body, DocumentBuilder& document);
/// Whether such a body only sets trees, drawings or other tables side by side.
bool only_lays_out(std::string_view body);
/// The body of a tikzpicture.
void read_tikz(Source body, DocumentBuilder& document);

bool is_typst(std::string_view text);
void read_typst(Source source, DocumentBuilder& document);

bool is_html(std::string_view text);
void read_html(Source source, DocumentBuilder& document);

bool is_mermaid(std::string_view text);
void read_mermaid(Source source, DocumentBuilder& document);

bool is_dot(std::string_view text);
/// Reads the first graph, and returns its length.
std::size_t read_dot(Source source, DocumentBuilder& document);

bool is_notebook(std::string_view text);
void read_notebook(Source source, DocumentBuilder& document);

bool is_pdf(std::string_view bytes);
void read_pdf(Source source, DocumentBuilder& document);

/// Of any office program, whether or not it can be read.
bool is_office_document(const ZipReader& zip);
/// `main` is the entry that the rest hangs on.
void read_xlsx(ZipReader& zip, const std::string& main, DocumentBuilder& document);
void read_docx(ZipReader& zip, const std::string& main, DocumentBuilder& document);
/// ods and odt.
void read_open_document(ZipReader& zip, const std::string& main, DocumentBuilder& document);

}  // namespace parsemark
