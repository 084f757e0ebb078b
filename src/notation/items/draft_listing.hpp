// A listing while its statements are resolved: first its states, then which of them are merged, then its transitions.
#pragma once

#include "notation/items/resolution.hpp"
#include "notation/state_name.hpp"

namespace parsemark {

/// A graph's node may have a name that would be none in a text.
inline std::string key_for(const std::string& name) {
  const std::string key = state_key(name);
  return key.empty() ? name : key;
}

struct DraftListing : ItemListing {
  /// Returns its position.
  std::size_t add_state(std::string name, const Place& place, std::vector<ListedItem> items = {});

  const Grammar& grammar;
  ListingOptions options;
  std::vector<Statement> statements;
  std::vector<std::string> keys;                     ///< By statement.
  std::vector<std::optional<std::size_t>> state_of;  ///< By statement, for those with items.
  std::vector<std::size_t> successor;                ///< By state: itself, or the state that merges it.
  std::map<std::string, std::vector<std::size_t>> named;
};

/// LR(1) states with one core give way to the state that is said to merge them: by its name, such as I36 for I3 and I6,
/// or in words. Where that state's items are not written out, they are the union.
void apply_merges(DraftListing& draft);

/// Adds the transitions, surest first, and drops the states that were merged into others.
void connect_states(DraftListing& draft);

}  // namespace parsemark
