#include "server/uploads.hpp"

#include <algorithm>

#include "base/message.hpp"
#include "base/unicode.hpp"
#include "document/containers/containers.hpp"
#include "document/zip.hpp"
#include "server/limits.hpp"

namespace parsemark::server {
namespace {

[[noreturn]] void refuse_as_too_large(const std::string& limit) {
  throw Refusal(HttpStatus::too_large,
                fill("The answer has more than this server's limit of {}. Send the answer alone, or run "
                     "'parsemark check' on it.",
                     limit));
}

/// Holds a request to the server's limits, which are tighter than a document's own, before anything is unpacked whole.
class UnpackingBudget {
 public:
  void charge(const std::string& bytes) {
    count_files(1);
    for (look_into(bytes); !inner_zips_.empty();) {
      const std::string zip = std::move(inner_zips_.back());
      inner_zips_.pop_back();
      look_into(zip);
    }
  }

 private:
  void count_files(std::size_t count) {
    files_ += count;
    if (files_ > most::files) refuse_as_too_large(fill("{} files", most::files));
  }

  void look_into(const std::string& bytes) {
    if (!is_zip(bytes)) return;
    std::optional<ZipReader> zip;
    try {
      zip.emplace("", bytes);
    } catch (const InputError&) {
      return;  // The report says what is wrong with it.
    }
    count_files(zip->entries().size());
    for (const ZipEntry& entry : zip->entries()) {
      if (entry.size > most::unpacked_bytes - unpacked_) {
        refuse_as_too_large(fill("{} MB when unpacked", most::unpacked_bytes / limits::megabyte));
      }
      unpacked_ += entry.size;
      FaultList left_to_the_report;
      left_to_the_report.attempt([&] {
        if (std::string content = zip->read(entry); is_zip(content)) inner_zips_.push_back(std::move(content));
      });
    }
  }

  std::size_t files_ = 0;
  std::size_t unpacked_ = 0;
  std::vector<std::string> inner_zips_;
};

}  // namespace

std::vector<AnswerFile> answer_files(const Request& request) {
  constexpr std::size_t longest_name = 200;
  UnpackingBudget budget;
  std::vector<AnswerFile> files;
  for (AnswerFile upload : request.uploads) {
    if (upload.name.empty()) upload.name = request.parameter("filename");
    upload.name = upload.name.empty() ? "answer" : shorten(printable(upload.name), longest_name);
    budget.charge(upload.bytes);
    std::ranges::move(unpack(std::move(upload)), std::back_inserter(files));
  }
  std::size_t text = 0;
  std::size_t pdfs = 0;
  for (const AnswerFile& file : files) {
    pdfs += is_pdf(file.bytes) ? 1 : 0;
    text += is_zip(file.bytes) || is_pdf(file.bytes) ? 0 : file.bytes.size();
  }
  if (pdfs > most::pdfs) refuse_as_too_large(fill("{} PDFs", most::pdfs));
  if (text > most::text_bytes) refuse_as_too_large(fill("{} kB of text", most::text_bytes >> 10));
  return files;
}

}  // namespace parsemark::server
