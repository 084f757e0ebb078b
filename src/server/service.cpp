#include "server/service.hpp"

#include <algorithm>
#include <thread>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "marking/disclosure.hpp"
#include "marking/marker.hpp"
#include "report/json.hpp"
#include "server/answer_text.hpp"
#include "server/assets.hpp"
#include "server/exercise_json.hpp"
#include "server/stepper.hpp"
#include "server/uploads.hpp"

namespace parsemark::server {
namespace {

/// Whether the path fits the pattern, in which * stands for one part; if so, that part.
std::optional<std::string> match_path(std::string_view pattern, std::string_view path) {
  const std::size_t star = pattern.find('*');
  if (star == std::string_view::npos) return pattern == path ? std::optional("") : std::nullopt;
  const std::string_view tail = pattern.substr(star + 1);
  if (!consume(path, pattern.substr(0, star)) || !path.ends_with(tail)) return std::nullopt;
  path.remove_suffix(tail.size());
  return contains(path, "/") ? std::nullopt : std::optional(std::string(path));
}

/// Empty where the request's method is the one that is allowed.
std::optional<Response> wrong_method(const Request& request, std::string_view allowed) {
  if (request.method == allowed || (request.method == "HEAD" && allowed == "GET")) return std::nullopt;
  Response response = error_response({HttpStatus::method_not_allowed, fill("Use {} at this address.", allowed)});
  response.headers.emplace_back("Allow", allowed == "GET" ? "GET, HEAD" : allowed);
  return response;
}

/// A misspelt 'variant' would have an answer marked against another grammar.
void allow_parameters(const Request& request, std::span<const std::string_view> known) {
  for (const auto& [name, value] : request.query) {
    if (std::ranges::count(known, name) > 0) continue;
    const std::string asked = shorten(name, 60);
    throw Refusal(HttpStatus::bad_request, fill("There is no parameter '{}'. {}", asked, suggest(asked, known)));
  }
}

/// The position of a parameter's value among the choices, if it is given.
std::optional<std::size_t> choice_of(const Request& request, std::string_view name,
                                     std::span<const std::string_view> choices) {
  if (!request.query.contains(name)) return std::nullopt;
  const std::string value = shorten(request.parameter(name), 60);
  const auto found = std::ranges::find(choices, value);
  if (found != choices.end()) return found - choices.begin();
  throw Refusal(HttpStatus::bad_request, fill("'{}' cannot be '{}'. {}", name, value, suggest(value, choices)));
}

/// A note may point into the exercise, whose path is the server's own business.
void hide_server_places(std::vector<Note>& notes, std::span<const AnswerFile> files) {
  for (Note& note : notes) {
    if (std::ranges::count(files, note.place.file, &AnswerFile::name) == 0) note.place = {};
  }
}

class Turn {
 public:
  explicit Turn(std::counting_semaphore<>& workers) : workers_(workers) { workers_.acquire(); }
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;
  ~Turn() { workers_.release(); }

 private:
  std::counting_semaphore<>& workers_;
};

}  // namespace

struct Service::Route {
  std::string_view method;
  std::string_view pattern;
  Response (Service::*answer)(const Request& request, const std::string& name) const;
  /// A route that has some does work on an exercise, and waits its turn.
  std::vector<std::string_view> parameters;
};

std::span<const Service::Route> Service::routes() {
  static const std::vector<Route> all{
      {"GET", "/api/v1/health", &Service::health},
      {"GET", "/api/v1/openapi.yaml", &Service::description},
      {"GET", "/api/v1/exercises", &Service::list},
      {"GET", "/api/v1/exercises/*", &Service::exercise, {"variant"}},
      {"POST", "/api/v1/exercises/*/check", &Service::check, {"task", "variant", "disclose", "reading", "filename"}},
      {"POST", "/api/v1/exercises/*/text", &Service::text, {"task", "variant", "filename"}},
      {"POST", "/api/v1/exercises/*/run", &Service::run, {"task", "variant", "input", "filename"}},
  };
  return all;
}

Service::Service(const Settings& settings, Log log)
    : catalogue_(settings.folder, settings.rubric),
      disclosure_(settings.disclosure),
      log_(std::move(log)),
      workers_(std::max(4U, 2 * std::thread::hardware_concurrency())) {
  for (const Diagnostic& fault : catalogue_.faults()) log_("not served: " + describe(fault));
}

Response Service::respond(const Request& request) const {
  try {
    return dispatch(request);
  } catch (const Refusal& refusal) {
    return error_response(refusal);
  } catch (const std::exception& error) {
    log_(fill("{} {} failed: {}", request.method, request.path, error.what()));
    return error_response(
        {HttpStatus::server_error, "The server failed on this request. Tell whoever runs it; its log says why."});
  }
}

Response Service::dispatch(const Request& request) const {
  for (const Route& route : routes()) {
    const auto name = match_path(route.pattern, request.path);
    if (!name) continue;
    if (auto refusal = wrong_method(request, route.method)) return std::move(*refusal);
    if (route.parameters.empty()) return (this->*route.answer)(request, *name);
    allow_parameters(request, route.parameters);
    const Turn turn(workers_);
    return (this->*route.answer)(request, *name);
  }
  if (const auto name = match_path("/*", request.path)) {
    if (auto file = asset(name->empty() ? "index.html" : *name)) return wrong_method(request, "GET").value_or(*file);
  }
  throw Refusal(HttpStatus::not_found,
                "There is nothing at this address. The page is at /, and /api/v1/openapi.yaml describes the API.");
}

Response Service::health(const Request& /*request*/, const std::string& /*name*/) const {
  return json_response(Json::object({{"status", "ok"}, {"exercises", exercise_count()}}));
}

Response Service::description(const Request& /*request*/, const std::string& /*name*/) const {
  return asset("openapi.yaml").value();
}

Response Service::list(const Request& /*request*/, const std::string& /*name*/) const {
  const auto summary = [](const auto& entry) { return exercise_summary(entry.first, *entry.second.assignment); };
  return json_response(Json::object({{"exercises", Json::array(catalogue_.entries(), summary)}}));
}

Response Service::exercise(const Request& request, const std::string& name) const {
  return json_response(exercise_details(name, *catalogue_.find(name, request.parameter("variant"), "")));
}

Response Service::check(const Request& request, const std::string& name) const {
  constexpr std::array<std::string_view, 2> truth_keys{"false", "true"};
  const bool show_reading = choice_of(request, "reading", truth_keys) == 1U;
  const auto asked = choice_of(request, "disclose", disclosure_keys);
  const auto assignment = catalogue_.find(name, request.parameter("variant"), request.parameter("task"));
  const std::vector<AnswerFile> files = answer_files(request);
  Report report = mark_in_full(*assignment, files, show_reading);
  hide_server_places(report.notes, files);
  for (TaskResult& task : report.tasks) hide_server_places(task.notes, files);
  withhold(report, std::min({assignment->rubric().disclosure, disclosure_,
                             asked ? static_cast<Disclosure>(*asked) : Disclosure::full}));
  return json_response(to_json(report, {.show_reading = show_reading}));
}

Response Service::text(const Request& request, const std::string& name) const {
  const auto assignment = catalogue_.find(name, request.parameter("variant"), request.parameter("task"));
  return json_response(text_by_task(*assignment, answer_files(request)));
}

Response Service::run(const Request& request, const std::string& name) const {
  const auto assignment = catalogue_.find(name, request.parameter("variant"), request.parameter("task"));
  return json_response(run_own_table(*assignment, answer_files(request), request.parameter("input")));
}

}  // namespace parsemark::server
