#include "document/typst/values.hpp"

#include "document/limits.hpp"
#include "document/markup/tex_syntax.hpp"
#include "document/scan.hpp"
#include "document/typst/math.hpp"

namespace parsemark::typst {
namespace {

constexpr int deepest_value = 8;

/// One item in parentheses is an array only with a comma after it.
bool is_array(std::string_view group) {
  if (!group.starts_with('(')) return false;
  std::string_view rest = trim(inside(group));
  const bool comma = rest.ends_with(',');
  return take_code(rest, ",").empty() || comma || !rest.empty();
}

}  // namespace

Value Arguments::operator[](std::string_view name) const {
  const auto found = named.find(name);
  return found == named.end() ? Value{} : found->second;
}

void Values::spend(std::string_view source) {
  // Each step costs something, so that values with no text are bounded too.
  constexpr std::size_t cost_of_a_step = 16;
  limits::typst_work.enforce(spent_ += source.size() + cost_of_a_step, file_);
}

std::size_t Values::bind(Binding binding) {
  limits::typst_work.enforce(spent_ += sizeof binding, file_);
  bindings_.push_back(binding);
  return bindings_.size() - 1;
}

std::size_t Values::define(std::string_view definition, std::size_t scope) {
  skip_space(definition);
  const std::string_view name = take_name(definition);
  const std::string_view parameters = definition.starts_with('(') ? take_group(definition) : "";
  take_until(definition, "=");
  skip_space(definition);
  // Counters are not followed, so a question that steps one is numbered as an unknown one is.
  if (name.empty() || (!question_word(name).empty() && contains_any(definition, {"counter", ".step(", ".update("})))
    return scope;
  return bind({name, parameters, {definition, scope}, scope});
}

const Values::Binding* Values::find(std::string_view name, std::size_t scope) {
  for (; scope != 0; scope = bindings_[scope].outer, ++spent_) {
    if (bindings_[scope].name == name) return &bindings_[scope];
  }
  return nullptr;
}

std::optional<Value> Values::variable(std::string_view name, std::size_t scope) {
  spend(name);
  const Binding* found = find(name, scope);
  return found != nullptr && found->parameters.empty() ? std::optional(found->value) : std::nullopt;
}

bool Values::is_function(std::string_view name, std::size_t scope) {
  const Binding* found = find(name, scope);
  return found != nullptr && !found->parameters.empty();
}

Value Values::apply(const Binding& function, const Arguments& arguments) {
  std::string_view parameters = function.parameters;
  Value body = function.value;
  spend(parameters);
  const std::vector<Argument> list =
      parameters.starts_with('(') ? take_arguments(parameters) : std::vector<Argument>{{"", parameters}};
  std::size_t next = 0;
  for (const Argument& parameter : list) {
    Value given = arguments[parameter.name];
    if (parameter.name.empty() && next < arguments.positional.size()) given = arguments.positional[next++];
    if (!parameter.name.empty() && given.source.empty()) given = {parameter.value, body.scope};
    body.scope = bind({parameter.name.empty() ? parameter.value : parameter.name, "", given, body.scope});
  }
  return body;
}

Value Values::call(std::string_view name, std::size_t scope, const Arguments& arguments) {
  const Binding function = *find(name, scope);
  return apply(function, arguments);
}

Arguments Values::take_arguments_of(std::string_view& text, std::size_t scope) {
  Arguments arguments;
  spend(text);
  for (Argument argument : take_arguments(text)) {
    spend({});
    if (!argument.name.empty()) {
      arguments.named[argument.name] = {argument.value, scope};
    } else if (!consume(argument.value, "..")) {
      arguments.positional.push_back({argument.value, scope});
    } else if (const auto spread = items({argument.value, scope})) {
      arguments.positional.insert(arguments.positional.end(), spread->begin(), spread->end());
    } else {
      arguments.complete = false;
    }
  }
  return arguments;
}

Value Values::resolved(Value value) {
  for (int i = 0; i < deepest_value && !value.math; ++i) {
    std::string_view rest = value.source;
    const std::string_view name = take_name(rest);
    const auto known = rest.empty() && !name.empty() ? variable(name, value.scope) : std::nullopt;
    if (known) {
      value = *known;
    } else if (is_one_of(char_at(rest, 0), "([") && is_function(name, value.scope) && !contains(rest, "..")) {
      const Value body = call(name, value.scope, take_arguments_of(rest, value.scope));
      if (!rest.empty()) break;
      value = body;
    } else {
      break;
    }
  }
  return value;
}

bool Values::apply_method(std::string_view& rest, std::size_t scope, std::vector<Value>& values, int depth) {
  const std::string_view method = take_name(rest);
  std::string_view argument = trim(inside(take_group(rest)));
  std::vector<Value> result;
  if (method == "flatten") {
    for (const Value& value : values) {
      const std::vector<Value> row = items(value, depth + 1).value_or(std::vector{value});
      result.insert(result.end(), row.begin(), row.end());
    }
  } else if (method == "map" && contains(argument, "=>")) {
    const std::string_view parameters = trim(take_until(argument, "=>"));
    if (contains(parameters, ",")) return false;
    for (const Value& value : values) result.push_back(apply({"", parameters, {trim(argument), scope}}, {{value}}));
  } else {
    return method == "map" && is_listed(argument, "strong emph str");
  }
  values = std::move(result);
  return true;
}

std::optional<std::vector<Value>> Values::items(Value array, int depth) {
  spend(array.source);
  if (depth > deepest_value || array.math) return std::nullopt;
  std::string_view rest = array.source;
  std::optional<std::vector<Value>> values;
  if (const std::string_view name = take_name(rest); !name.empty()) {
    if (const auto known = variable(name, array.scope)) values = items(*known, depth + 1);
  } else if (std::string_view group = take_group(rest); is_array(group)) {
    values.emplace();
    for (const Argument& item : take_arguments(group)) {
      spend({});
      if (!item.name.empty() || item.value.starts_with("..")) return std::nullopt;
      values->push_back({item.value, array.scope});
    }
  }
  while (values && (skip_space(rest), consume(rest, "."))) {
    if (!apply_method(rest, array.scope, *values, depth)) return std::nullopt;
  }
  if (!values || rest.empty()) return values;
  const auto times = consume(rest, "*") ? parse_int(trim(rest)) : std::nullopt;
  if (!times) return std::nullopt;
  std::vector<Value> repeated;
  for (int i = 0; i < *times; ++i) {
    limits::typst_work.enforce(spent_ += (values->size() + 1) * sizeof(Value), file_);
    repeated.insert(repeated.end(), values->begin(), values->end());
  }
  return repeated;
}

std::optional<int> Values::number(Value value) {
  return parse_int(resolved(value).source);
}

std::optional<std::string> Values::string(Value value) {
  std::string_view source = resolved(value).source;
  spend(source);
  if (!source.starts_with('"')) return std::nullopt;
  std::string text;
  for (source = inside(take_group(source)); text += take_until(source, "\\"), !source.empty();) {
    text += consume(source, "n") ? "\n" : consume(source, "t") ? " " : take_escape(source);
  }
  return text;
}

}  // namespace parsemark::typst
