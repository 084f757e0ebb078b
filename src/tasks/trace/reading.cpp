#include "tasks/trace/reading.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "tasks/trace/fit.hpp"
#include "tasks/trace/layout.hpp"
#include "tasks/trace/rows.hpp"
#include "tasks/trace/sample.hpp"

namespace parsemark::trace {
namespace {

constexpr std::size_t widest_row = 20;

struct Find {
  FoundTrace rows;
  Suitability suits;

  int score() const { return rows.trace.layout.score; }
};

class TraceFinder {
 public:
  TraceFinder(std::span<const Block> blocks, const Guide& guide) : guide_(guide) {
    for (const Block& block : blocks) {
      if (block.kind != Block::Kind::graph) cuts_.push_back(cut_block(block, guide));
    }
  }

  std::vector<Find> find() {
    std::vector<Find> all;
    for (std::span<const CutBlock> blocks = cuts_; !blocks.empty(); blocks = blocks.subspan(1)) {
      for (std::size_t i = 0; i < blocks.front().grids.size(); ++i) search(blocks, i);
      std::ranges::stable_sort(finds_, {}, [](const Find& one) { return one.rows.used.positions().front(); });
      for (Find& one : finds_) {
        settle(one);
        all.push_back(std::move(one));
      }
      finds_.clear();
    }
    return all;
  }

 private:
  bool has_symbols(const GridRow& row) const {
    return row.size() > 1 && row.size() <= widest_row && std::ranges::any_of(row, [&](const Cell& cell) {
             return !cell.text.empty() &&
                    (guide_.reader.read(cell.text, {.holds = StackStyle::Holds::both}) || tokens_in(cell));
           });
  }

  std::optional<WrittenStack> tokens_in(const Cell& cell) const {
    const StackStyle style{.holds = StackStyle::Holds::tokens, .top_left = true};
    if (auto tokens = guide_.reader.read(cell.text, style); tokens || !is_wrapped(cell.text)) return tokens;
    return guide_.reader.read(cell.text, {.holds = style.holds, .top_left = true, .wrapped = true});
  }

  /// Whether the row has the whole input, other than as what remains of the input above.
  bool restarts(const GridRow& above, const GridRow& row) const {
    for (std::size_t i = 0; i < row.size() && !guide_.input.empty(); ++i) {
      if (row[i].text.size() < guide_.input.size() || (i < above.size() && above[i].text.ends_with(row[i].text)))
        continue;
      auto tokens = tokens_in(row[i]);
      if (tokens) std::erase(tokens->symbols, guide_.grammar().end());
      if (tokens && tokens->symbols == guide_.input) return true;
    }
    return false;
  }

  /// The next run of rows with symbols, and the rows of it. It ends at a header, at a few lines of prose, and where the
  /// whole input appears again.
  std::vector<const GridRow*> next_run(const Block& block, RowRange& range) const {
    constexpr std::size_t most_remarks = 2;
    const std::vector<GridRow>& all = range.grid->rows;
    std::vector<const GridRow*> run;
    std::size_t remarks = 0;
    for (std::size_t& at = range.last; at < all.size() && run.size() < sample_rows; ++at) {
      if (all[at].size() < 2 || settled_.contains(block.place(all[at].back()).position) || !has_symbols(all[at])) {
        const bool header = all[at].size() > 1 && at + 1 < all.size() && all[at + 1].size() == all[at].size();
        if (!run.empty() && (header || ++remarks > most_remarks)) break;
        continue;
      }
      if (run.size() > 1 && restarts(*run.back(), all[at])) break;
      if (run.empty()) range.first = at;
      run.push_back(&all[at]);
      remarks = 0;
    }
    return run;
  }

  /// The run may be less than the trace, or more, so the columns are judged again from the trace's own rows.
  FoundTrace read_from(std::span<const CutBlock> blocks, const RowRange& range, std::vector<const GridRow*> run) const {
    const std::size_t length = run.size();
    Layout layout = find_layout(std::exchange(run, {}), guide_);
    if (layout.score == 0) return {};
    FoundTrace sample = read_rows(blocks, range, layout, guide_, sample_rows);
    if (sample.trace.rows.empty() ||
        (sample.trace.rows.size() == length && sample.end == range.last && length < sample_rows))
      return sample;
    for (const WrittenRow& row : sample.trace.rows) {
      if (!row.verdict_only) run.push_back(&row.cells);
    }
    layout = find_layout(std::move(run), guide_);
    return layout.score == 0 ? FoundTrace() : read_rows(blocks, range, layout, guide_);
  }

  void search(std::span<const CutBlock> blocks, std::size_t cut) {
    // An unusual cut makes columns of any text, so it must give some right rows.
    constexpr std::size_t convincing = 3;
    const CutBlock& block = blocks.front();
    std::vector<Find> kept;
    for (RowRange range{&block.grids[cut]};;) {
      std::vector<const GridRow*> run = next_run(*block.block, range);
      if (run.empty()) break;
      FoundTrace rows = read_from(blocks, range, std::move(run));
      if (rows.trace.rows.empty()) continue;
      const auto suits = suitability(rows.trace, guide_);
      range.last = suits ? rows.end : std::max(rows.end, range.last);
      if (suits && (cut < block.usual || rows.trace.layout.least_hits >= convincing))
        offer({std::move(rows), *suits}, kept);
    }
    std::ranges::move(kept, std::back_inserter(finds_));
    for (const Find& one : finds_) {
      if (is_whole(one.rows.trace, cut + 1 == block.usual)) settle(one);
    }
  }

  /// The cuts come likeliest first, so a later one must do better by a right cell than all that it displaces.
  void offer(Find one, std::vector<Find>& kept) {
    const auto overlaps = [&](const Find& other) { return other.rows.used.overlaps(one.rows.used); };
    int displaced = 0;
    for (const Find& other : finds_) displaced += overlaps(other) ? other.score() : 0;
    if (displaced > 0 && one.score() < displaced + evidence::landmark) return;
    std::erase_if(finds_, overlaps);
    kept.push_back(std::move(one));
  }

  /// Whether no other cut need be tried: it has every row of the right trace, and all in the same columns. An unusual
  /// cut can hide a mistake by moving it to another column, so against those half of the rows are enough.
  bool is_whole(const WrittenTrace& trace, bool against_unusual) const {
    const Layout& layout = trace.layout;
    const auto is_clean = [&](const WrittenRow& row) {
      return row.cells.size() == layout.width && row.count(WrittenPart::Form::unreadable) == 0;
    };
    const auto clean = static_cast<std::size_t>(std::ranges::count_if(trace.rows, is_clean));
    if (!trace.has(Part::input) || layout.parts[Part::input]->top_only) return false;
    const std::size_t due = std::min(guide_.steps, sample_rows);
    if (against_unusual) return layout.least_hits * 2 > due && clean * 2 > trace.rows.size();
    return layout.least_hits >= due && clean >= std::max(guide_.steps, trace.rows.size());
  }

  void settle(const Find& one) { settled_.insert(one.rows.used.positions().begin(), one.rows.used.positions().end()); }

  const Guide& guide_;
  std::vector<CutBlock> cuts_;
  std::vector<Find> finds_;          ///< That earlier cuts of the block at hand gave.
  std::unordered_set<int> settled_;  ///< The lines that no other trace may start on.
};

}  // namespace

std::vector<Candidate> read_traces(const Excerpt& excerpt, const Guide& guide) {
  std::vector<Candidate> candidates;
  for (Find& one : TraceFinder(excerpt.blocks, guide).find()) {
    WrittenTrace& trace = one.rows.trace;
    trace.numbering = excerpt.numbering_at(trace.rows.front().place(0));
    candidates.push_back({.used = std::move(one.rows.used),
                          .fit = one.suits.fit,
                          .size = trace.rows.size(),
                          .standing = one.suits.fragment ? Candidate::Standing::working : Candidate::Standing::answer,
                          .guesses = std::move(one.rows.guesses)});
    candidates.back().value = std::move(trace);
  }
  return candidates;
}

}  // namespace parsemark::trace
