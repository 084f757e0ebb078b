#include "reading/script.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace parsemark::reading {
namespace {

std::vector<Block> pictures_for(const std::string& file, const std::vector<Diagnostic>& faults) {
  std::vector<Block> blocks;
  for (const Diagnostic& fault : faults) {
    blocks.push_back(
        {.kind = Block::Kind::picture, .file = file, .lines = {{.number = fault.place.line}}, .unread = fault});
  }
  return blocks;
}

}  // namespace

Script::Script(std::span<const AnswerFile> files) {
  for (const AnswerFile& file : files) {
    std::vector<Block> blocks;
    bool refused = false;
    try {
      if (file.refusal) throw InputError({*file.refusal});
      blocks = read_document(file.name, file.bytes).blocks;
    } catch (const InputError& error) {
      blocks = pictures_for(file.name, error.faults());
      refused = true;
    }
    number_lines(blocks, all().end - 1);
    const std::size_t first_block = blocks_.size();
    for (Block& block : blocks) {
      const bool turns =
          blocks_.size() == first_block || (!block.sheet.empty() && block.sheet != leaves_.back().names.back());
      if (turns) leaves_.push_back({{file.name.substr(file.name.rfind('/') + 1)}, {all().end, 0}, refused});
      if (turns && !block.sheet.empty()) leaves_.back().names.push_back(block.sheet);
      block_at_.insert(block_at_.end(), block.lines.size(), blocks_.size());
      leaves_.back().range.end = all().end;
      blocks_.push_back(std::move(block));
    }
  }
}

const Line& Script::line(int position) const {
  const std::vector<Line>& lines = block(position).lines;
  return lines[position - lines.front().position];
}

std::span<const Block> Script::blocks(Range range) const {
  if (range.first >= range.end) return {};
  return {&block(range.first), &block(range.end - 1) + 1};
}

std::string skeleton(std::string_view text) {
  std::string letters;
  for (std::size_t at = 0; at < text.size(); ++at) {
    // Arrows, dots and other signs, which each container spells in its own way, are the characters U+2000 to U+2FFF.
    if (text[at] == '\xE2') {
      at += 2;
    } else if (is_alphanumeric(text[at]) || !is_ascii(text[at])) {
      letters += to_lower(text[at]);
    }
  }
  return letters;
}

}  // namespace parsemark::reading
