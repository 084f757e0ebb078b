#pragma once

#include "base/message.hpp"

namespace parsemark::reading::phrases {

inline constexpr Phrase<1> failed{
    "parsemark failed on this answer ({}), so a person must mark it. Please report this."};
inline constexpr Phrase<0> other_symbols{
    "This was marked as the answer, but its symbols or its input are not those of the task: decide whether it is."};
inline constexpr Phrase<0> other_heading{
    "This was marked as the answer, though it stands under the heading of another question: decide whether it is."};

}  // namespace parsemark::reading::phrases
