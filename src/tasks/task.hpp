// A kind of task is a folder here with a Task of its own, and a line in kinds.cpp.
#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "document/document.hpp"
#include "exercise/exercise.hpp"
#include "exercise/rubric.hpp"
#include "grading/result.hpp"
#include "tasks/candidate.hpp"
#include "tasks/subject.hpp"
#include "tasks/work.hpp"

namespace parsemark {

/// What marking has beside the answer.
struct Marking {
  const Rubric& rubric;
  Work& work;  ///< Read what earlier tasks left; add what this answer says.
};

/// All that can be wrong with a task's description is found when it is made. After that it may be used from many
/// threads, and no answer makes it throw.
class Task {
 public:
  virtual ~Task() = default;

  /// What the student is asked to do, and how to write it.
  virtual Prose question() const = 0;
  /// Earns full marks when printed in any format and handed in.
  virtual Sheet solution() const = 0;
  /// Earns nothing, and gives nothing away, not even the number of states or steps.
  virtual Sheet blank() const = 0;
  /// Every answer of its shape in the excerpt, in the order written, each by itself. It chooses none of them.
  virtual std::vector<Candidate> read(const Excerpt& excerpt) const = 0;
  /// Of a candidate that `read` gave and that is no blank form. It looks at the value alone, and may be called often.
  virtual TaskResult mark(const Candidate& candidate, const Marking& marking) const = 0;
  /// What `read` looks for and how to write it, for when it finds nothing.
  virtual Message advice() const = 0;
  /// What its author may not have meant, for `validate`.
  virtual std::vector<Diagnostic> warnings() const { return {}; }

  /// Whether an answer is a whole parsing table, which a student can run on an input.
  virtual bool answer_is_parser() const { return false; }
  /// If so, the table as written, right or wrong, owing nothing to the solution.
  virtual std::optional<OwnTable> own_table(const Candidate& /*candidate*/) const { return std::nullopt; }
};

/// How an answer looks on the page. Tasks of one shape never share an answer; tasks of two shapes may.
enum class Shape {
  sets,
  table,
  items,
  trace,
  derivation,  ///< May be a list of rules, which looks like a quoted grammar.
  tree,
  parses,     ///< Derivations or trees.
  conflicts,  ///< May be sentences.
  verdict,    ///< Is sentences.
};

struct TaskKind {
  /// Tasks are checked in this order, whatever the exercise's, so that each can follow through from those before.
  enum class Stage { sets, items, tables, parses };

  std::string_view name;
  Shape shape;
  std::vector<std::string_view> keys;  ///< Its own, beside the common ones.
  Stage stage = Stage::parses;
  /// The key whose list says which parts of an answer are asked. Tasks that ask for different parts may share one.
  std::string_view divided_by;
  /// Each answer is yes or no, so that saying which is wrong gives it away.
  bool location_reveals = false;
  /// Throws InputError. The spec and the subject outlive the task.
  std::unique_ptr<Task> (*make)(const TaskSpec& spec, const Subject& subject) = nullptr;
};

template <class Kind>
std::unique_ptr<Task> make_task(const TaskSpec& spec, const Subject& subject) {
  return std::make_unique<Kind>(spec, subject);
}

/// The task's required `method` key.
inline Method read_method(const TaskSpec& spec) {
  return all_methods[spec.keys.required("method").choice(method_keys)];
}

}  // namespace parsemark
