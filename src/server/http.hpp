// Requests and responses as plain data, so that only main.cpp needs the HTTP library.
#pragma once

#include <map>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "document/submission.hpp"
#include "report/json_writer.hpp"

namespace parsemark::server {

enum class HttpStatus {
  ok = 200,
  bad_request = 400,
  not_found = 404,
  method_not_allowed = 405,
  length_required = 411,
  too_large = 413,
  unprocessable = 422,
  server_error = 500,
};

using Headers = std::vector<std::pair<std::string, std::string>>;

struct Request {
  std::string method;
  std::string path;
  std::map<std::string, std::string, std::less<>> query;
  /// The parts of a multipart body, or else the whole body, with no name.
  std::vector<AnswerFile> uploads;

  /// Empty where it is not given.
  std::string parameter(std::string_view name) const;
};

struct Response {
  HttpStatus status = HttpStatus::ok;
  std::string content_type;
  std::string body;
  Headers headers;  ///< Beside common_headers().
};

/// Why a request is not answered. what() is whole sentences for the client, and names no path on the server.
class Refusal : public std::runtime_error {
 public:
  Refusal(HttpStatus status, const std::string& message) : std::runtime_error(message), status_(status) {}

  HttpStatus status() const { return status_; }

 private:
  HttpStatus status_;
};

Response json_response(const Json& json);
Response error_response(const Refusal& refusal);

/// What every response carries, the content security policy among them.
Headers common_headers();

}  // namespace parsemark::server
