// The markup within a line or a cell: TeX, Markdown's emphasis and escapes, HTML tags and entities.
// `* _ < $` are also symbols of grammars, so a mark is removed only where it can hardly be anything else.
#pragma once

#include <string>
#include <string_view>

#include "document/document.hpp"

namespace parsemark {

/// The markup to expect in the lines of `text`.
Markup markup_of(std::string_view text, bool markdown = false);

/// Folded, and without markup. A break such as <br> is "\n".
std::string plain_text(std::string_view source, Markup markup);

/// plain_text(), with each line trimmed, and without what spreadsheets add: `3.0` is 3, `'+` and `="+"` are +.
std::string cell_text(std::string_view source, Markup markup = {});

/// Whether the line, after any list number, starts with a mark of bold or italic type that plain_text() removes.
bool starts_emphasised(std::string_view source, Markup markup);

/// Whether an address is that of an image or a PDF.
bool names_a_picture(std::string_view address);

/// Whether the text starts with `![description][name]`.
bool is_picture_reference(std::string_view text);

/// Whether what follows `![text](` is the address of a picture, and not the rest of a rule.
bool names_a_file(std::string_view target);

/// A source whose plain text is `text`.
std::string escape_markup(std::string_view text);

}  // namespace parsemark
