// What one request may cost. docs/server.md states these; each is far above real homework.
#pragma once

#include <cstddef>

#include "document/limits.hpp"

namespace parsemark::server::most {

constexpr std::size_t body_bytes = 2 * limits::megabyte;
/// Of all the zips in a request, office documents among them.
constexpr std::size_t unpacked_bytes = 4 * limits::megabyte;
/// Those within zips and office documents count.
constexpr std::size_t files = 200;
/// Each starts another program, which may take two seconds.
constexpr std::size_t pdfs = 3;
/// Of the files that are neither office documents nor PDFs.
constexpr std::size_t text_bytes = 512 << 10;
constexpr std::size_t variant_key_bytes = 100;
constexpr std::size_t input_tokens = 100;
constexpr std::size_t steps = 600;
/// Configurations tried in the search for a way through a table's conflicts.
constexpr std::size_t configurations = 20'000;
/// Of one step's stack, counted from the top.
constexpr std::size_t stack_entries = 30;
/// Variants, and exercises cut down to one task, that are kept ready.
constexpr std::size_t cached_assignments = 512;

}  // namespace parsemark::server::most
