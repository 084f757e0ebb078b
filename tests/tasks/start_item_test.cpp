#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/marking.hpp"

namespace parsemark::testing {
namespace {

// State 1 holds L' → L · and L → L · + x, and no other state could have a conflict.
Assignment list_assignment(std::string_view task, bool start_item_reduces = true) {
  return assignment("L -> L + x | x", task, start_item_reduces ? "conventions: {start_item_reduces: true}" : "");
}

std::string list_table(std::string_view state_one) {
  return "state,+,x,$,L\n0,,s2,,1\n1," + std::string(state_one) + ",\n2,r2,r2,r2,\n3,,s4,,\n4,r1,r1,r1,\n";
}

}  // namespace

TEST_CASE("start_item_reduces: a shift beside the complete start item is not LR(0)") {
  constexpr std::string_view task = "{id: t, kind: classify, classes: [lr0, slr]}";
  CHECK(check_text(list_assignment(task), "LR(0): no\nSLR: yes").score == 10);
  CHECK(check_text(list_assignment(task, false), "LR(0): yes\nSLR: yes").score == 10);
}

TEST_CASE("start_item_reduces: the table holds the conflict, and accept may fill the row") {
  const Assignment task = list_assignment("{id: t, kind: lr_table, method: lr0}");
  check_round_trips(task);
  for (const std::string_view row : {"s3/acc,,acc", "s3/acc,acc,acc", "s3/r0,r0,r0"})
    CHECK(check_text(task, list_table(row)).score == 10);
  const TaskResult plain = check_text(task, list_table("s3,,acc"));
  REQUIRE(plain.findings.size() == 1);
  CHECK(plain.findings[0].column == "+");
  CHECK_THAT(words(plain.findings[0].reason), Has("a reduce like any other"));
  CHECK(check_text(list_assignment("{id: t, kind: lr_table, method: lr0}", false), list_table("s3,,acc")).score == 10);
}

TEST_CASE("start_item_reduces: the conflict is one to list, under LR(0) alone") {
  const Assignment task = list_assignment("{id: t, kind: conflicts, method: lr0}");
  check_round_trips(task);
  CHECK(check_text(task, "State 1: shift/reduce on + between L' -> L . and L -> L . + x").score == 10);
  CHECK(check_text(task, "No conflicts.").score == 0);
  CHECK(check_text(list_assignment("{id: t, kind: conflicts, method: slr}"), "No conflicts.").score == 10);
}

TEST_CASE("start_item_reduces: a trace still runs to the end of the input") {
  constexpr std::string_view task = "{id: t, kind: lr_trace, method: lr0, input: x + x}";
  CHECK(list_assignment(task).tasks()[0].task->solution().rows ==
        list_assignment(task, false).tasks()[0].task->solution().rows);
}

}  // namespace parsemark::testing
