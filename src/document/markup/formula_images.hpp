// Where math is not typeset, people embed an image from a service that draws the TeX in its address.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace parsemark {

/// The TeX in such an address.
std::optional<std::string> formula_in_address(std::string_view address);
/// The same for the `<img>` tag that starts the text.
std::optional<std::string> formula_in_image_tag(std::string_view text);
std::size_t image_tag_length(std::string_view text);
/// How much of the text after `](` is the address, brackets within it included.
std::size_t address_length(std::string_view text);

}  // namespace parsemark
