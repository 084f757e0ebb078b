#include <thread>

#include "base/text.hpp"
#include "document/zip.hpp"
#include "server/served.hpp"
#include "support/catch.hpp"

namespace parsemark::testing {
namespace {

using server::HttpStatus;

const std::string lacks_a_reduce = replace_all(nested_table, "13,,r2,,r2,", "13,,,,r2,");

std::string zip_of(const std::string& name, std::string_view bytes) {
  ZipWriter zip;
  zip.add(name, bytes);
  return zip.finish();
}

TEST_CASE("server: a check gives the report that the command line gives") {
  Served served;
  const std::string answer = served.folder.write("answer", lacks_a_reduce).string();
  const Run command =
      run({"check", (served.folder.path() / "hw").string(), answer, "--disclose=hint", "--format=json"});
  const auto report = json_of(served.post("check", lacks_a_reduce, {{"filename", answer}}));
  CHECK(report == nlohmann::json::parse(command.out));
  CHECK(report["tasks"][0]["findings"][0]["row"] == "13");
  CHECK(json_of(served.post("check", nested_table))["score"] == 10);
  CHECK(json_of(served.post("check", ""))["score"] == 0);
}

TEST_CASE("server: disclosure is the least of the rubric's, the server's and the request's") {
  const auto rubric = GENERATE(range<std::size_t>(0, 4));
  const auto allowed = GENERATE(range<std::size_t>(0, 4));
  Served served("{id: table, kind: lr_table, method: slr}", "rubric: own.yaml\n");
  served.folder.write("hw/own.yaml", fill("disclose: {}\n", disclosure_keys[rubric]));
  served.settings.disclosure = static_cast<Disclosure>(allowed);
  for (std::size_t asked = 0; asked < 4; ++asked) {
    const auto response = served.post("check", lacks_a_reduce, {{"disclose", std::string(disclosure_keys[asked])}});
    const std::string_view level = disclosure_keys[std::min({rubric, allowed, asked})];
    CHECK(json_of(response)["disclosure"] == level);
    CHECK(contains(response.body, "\"expected\"") == (level == "full"));
  }
}

TEST_CASE("server: by default a request for everything gets hints") {
  const auto report = json_of(Served().post("check", lacks_a_reduce, {{"disclose", "full"}, {"reading", "true"}}));
  CHECK(report["disclosure"] == "hint");
  CHECK(report["tasks"][0]["reading"]["rows"].size() == 6);
  CHECK(report["tasks"][0]["findings"][0]["place"]["line"] == 5);
}

TEST_CASE("server: an exercise comes with its blank form and no path") {
  Served served;
  const auto list = json_of(served.get("/api/v1/exercises"));
  REQUIRE(list["exercises"].size() == 1);
  CHECK(list["exercises"][0]["name"] == "hw");
  CHECK(list["exercises"][0]["tasks"][0]["can_run"] == true);

  const auto response = served.get("/api/v1/exercises/hw");
  const Run blank = run({"template", (served.folder.path() / "hw").string(), "--format=json"});
  CHECK(json_of(response)["template"] == nlohmann::json::parse(blank.out));
  CHECK_THAT(response.body, !Has(served.folder.path().string()));
}

TEST_CASE("server: no file of the folder is served") {
  Served served;
  served.folder.write("hw/right.csv", nested_table);
  served.folder.write("right.csv", nested_table);
  for (const char* path : {"/right.csv", "/hw/right.csv", "/hw/exercise.yaml", "/../hw/right.csv", "//right.csv",
                           "/api/v1/exercises/hw/right.csv", "/api/v1/exercises/hw/solve", "/api/v1/exercises/.."}) {
    const auto response = served.get(path);
    CHECK(response.status == HttpStatus::not_found);
    CHECK_THAT(response.body, !Has(served.folder.path().string()));
  }
}

TEST_CASE("server: the page and the description of each route are built in") {
  Served served;
  CHECK(served.get("/").content_type == "text/html; charset=utf-8");
  CHECK(served.get("/main.js").content_type == "text/javascript; charset=utf-8");
  CHECK(json_of(served.get("/api/v1/health"))["status"] == "ok");

  const YamlNode description = parse_yaml("openapi.yaml", served.get("/api/v1/openapi.yaml").body);
  CHECK(description.required("paths").entries().size() == 7);
  for (const YamlNode& path : description.required("paths").entries()) {
    const YamlNode& operation = path.entries().front();
    const auto response = served.service().respond({operation.key == "get" ? "GET" : "POST",
                                                    "/api/v1" + replace_all(path.key, "{name}", "hw"),
                                                    {},
                                                    {{.bytes = nested_table}}});
    CHECK(response.status == HttpStatus::ok);
  }
}

TEST_CASE("server: a wrong request is told what to do") {
  Served served;
  CHECK_THAT(refusal_of(served.get("/api/v1/exercises/hx")), Has("404 There is no exercise 'hx'"));
  CHECK(refusal_of(served.get("/api/v1/exercises/hw/check")) == "405 Use POST at this address.");
  CHECK(refusal_of(served.post("check", "", {{"task", "tabel"}})) ==
        "404 There is no task 'tabel'. Did you mean 'table'?");
  CHECK(refusal_of(served.post("check", "", {{"varient", "a"}})) ==
        "400 There is no parameter 'varient'. Did you mean 'variant'?");
  CHECK_THAT(refusal_of(served.post("check", "", {{"disclose", "everything"}})), Has("400 'disclose' cannot be"));
  CHECK_THAT(refusal_of(served.post("check", "", {{"variant", "a"}})), Has("400 The exercise 'hw' has no variants"));
  CHECK(served.log.empty());
}

TEST_CASE("server: a task is picked by the parameter or by a file's name") {
  Served served("{id: lr0, kind: lr_table, method: lr0}, {id: slr, kind: lr_table, method: slr}");
  const auto one = json_of(served.post("check", nested_table, {{"task", "slr"}}));
  CHECK(one["score"] == 10);
  CHECK(one["max_score"] == 10);
  const auto all = json_of(served.post("check", zip_of("slr.csv", nested_table)));
  CHECK(all["tasks"][0]["status"] == "missing");
  CHECK(all["tasks"][1]["status"] == "correct");
}

TEST_CASE("server: an answer's text comes back task by task, without its markup") {
  Served served("{id: lr0, kind: lr_table, method: lr0}, {id: slr, kind: lr_table, method: slr}");
  const auto text = json_of(served.post("text", "## Task slr\n\n**one**\n\n\n$S \\to x$\n\n## Task lr0\n"));
  CHECK(text["tasks"][0]["lines"].empty());
  CHECK(text["tasks"][1]["lines"][0] == "one");
  CHECK(without_spaces(text["tasks"][1]["lines"][2].get<std::string>()) == "S→x");
}

TEST_CASE("server: a tree is given as it was read, with its wrong nodes") {
  Served served("{id: tree, kind: parse_tree, input: ( x )}");
  const auto report = json_of(served.post("check", "S\n  (\n  x\n  )\n", {{"reading", "true"}}));
  const auto& nodes = report["tasks"][0]["trees"][0]["nodes"];
  REQUIRE(nodes.size() == 4);
  CHECK(nodes[0].dump() == R"({"children":[1,2,3],"symbol":"S","wrong":true})");
}

TEST_CASE("server: a variant is set and marked by its key") {
  Served served("{id: table, kind: lr_table, method: slr}", "variants: [rename, reorder]\n");
  const std::string exercise = (served.folder.path() / "hw").string();
  const auto variant = json_of(served.get("/api/v1/exercises/hw", {{"variant", "417"}}));
  CHECK(variant["has_variants"] == true);
  CHECK(variant["template"] ==
        nlohmann::json::parse(run({"template", exercise, "--variant=417", "--format=json"}).out));

  const std::string solution = run({"solve", exercise, "--variant=417", "--format=csv"}).out;
  CHECK(json_of(served.post("check", solution, {{"variant", "417"}}))["score"] == 10);
  const auto as_written = served.post("check", nested_table);
  CHECK(json_of(as_written)["score"] == 10);
  CHECK_THAT(as_written.body, !Has(exercise));
  CHECK_THAT(refusal_of(served.post("check", "", {{"variant", std::string(101, 'k')}})), Has("400"));
}

TEST_CASE("server: work is capped before it is done") {
  Served served;
  CHECK_THAT(refusal_of(served.post("check", std::string(server::most::text_bytes + 1, 'x'))),
             Has("413") && Has("512 kB of text"));
  const std::string swollen = zip_of("table.csv", std::string(server::most::unpacked_bytes + 1, ' '));
  CHECK_THAT(refusal_of(served.post("check", swollen)), Has("413") && Has("4 MB when unpacked"));
  CHECK_THAT(refusal_of(served.post("check", zip_of("inner.zip", swollen))), Has("4 MB when unpacked"));
  const std::vector<AnswerFile> pdfs(server::most::pdfs + 1, {"a.pdf", "%PDF-1.4"});
  CHECK_THAT(refusal_of(served.service().respond({"POST", "/api/v1/exercises/hw/check", {}, pdfs})),
             Has("413") && Has("3 PDFs"));
  CHECK_THAT(served.post("check", "%PDF-1.4").body, Has("the PDF is damaged"));
  const std::vector<AnswerFile> many(server::most::files + 1);
  CHECK_THAT(refusal_of(served.service().respond({"POST", "/api/v1/exercises/hw/check", {}, many})), Has("200 files"));

  const auto damaged = served.post("check", swollen.substr(0, 100));
  CHECK(json_of(damaged)["tasks"][0]["status"] == "unreadable");
}

TEST_CASE("server: requests on many threads get the same bytes") {
  Served served;
  served.service();
  std::vector<std::string> bodies(16);
  std::vector<std::thread> threads;
  for (std::string& body : bodies) {
    threads.emplace_back([&] { body = served.post("check", lacks_a_reduce, {{"task", "table"}}).body; });
  }
  for (std::thread& thread : threads) thread.join();
  CHECK(bodies == std::vector(bodies.size(), served.post("check", lacks_a_reduce).body));
}

TEST_CASE("server: settings survive the way to the server's own program") {
  const server::Settings settings{"--a folder", "::1", 0, Disclosure::location, "strict"};
  CHECK(server::from_arguments(server::to_arguments(settings)) == settings);
  CHECK_FALSE(server::from_arguments(std::vector<std::string>{"--help"}));
}

}  // namespace
}  // namespace parsemark::testing
