// The names that a Typst document defines. A value is kept as its source, and is worked out where it is used.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "document/typst/syntax.hpp"

namespace parsemark::typst {

struct Value {
  std::string_view source;
  std::size_t scope = 0;  ///< Where its names are looked up.
  bool math = false;      ///< The source is math without its dollars, and not code.
};

struct Arguments {
  std::vector<Value> positional;
  std::map<std::string_view, Value> named;
  bool complete = true;  ///< Otherwise some come from code that is not followed.

  /// With an empty source where there is none.
  Value operator[](std::string_view name) const;
};

/// Every function throws InputError once the work is past the limit.
class Values {
 public:
  explicit Values(std::string file) : file_(std::move(file)) {}

  /// Counts the source that is about to be gone through.
  void spend(std::string_view source);

  /// After `let`. Gives the scope in which the name is known.
  std::size_t define(std::string_view definition, std::size_t scope);
  std::optional<Value> variable(std::string_view name, std::size_t scope);
  bool is_function(std::string_view name, std::size_t scope);
  /// The body of a function that the document defines, with its parameters bound.
  Value call(std::string_view name, std::size_t scope, const Arguments& arguments);

  /// Takes the arguments from the front of `text`. `..array` gives its items.
  Arguments take_arguments_of(std::string_view& text, std::size_t scope);
  /// What a name or a call of a defined function stands for, or else the value itself.
  Value resolved(Value value);
  std::optional<std::vector<Value>> items(Value array, int depth = 0);
  std::optional<int> number(Value value);
  std::optional<std::string> string(Value value);

 private:
  struct Binding {
    std::string_view name;
    std::string_view parameters;  ///< With their parentheses; empty for a variable.
    Value value;
    std::size_t outer = 0;
  };
  const Binding* find(std::string_view name, std::size_t scope);
  std::size_t bind(Binding binding);
  Value apply(const Binding& function, const Arguments& arguments);
  bool apply_method(std::string_view& rest, std::size_t scope, std::vector<Value>& values, int depth);

  std::string file_;
  std::vector<Binding> bindings_ = std::vector<Binding>(1);  ///< A scope is the index of its innermost one.
  std::size_t spent_ = 0;
};

}  // namespace parsemark::typst
