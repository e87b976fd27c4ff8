// Usage: pugixml-regimes FILE first|kept|warm AMOUNT [in-place] [tuned]
// AMOUNT is the number of timed parses for "kept", and the milliseconds of samples for "warm".
// Prints what ../tasks/regimes.mjs returns, as JSON.
#include <malloc.h>

#include <climits>
#include <cstdio>
#include <cstdlib>
#include <deque>
#include <filesystem>
#include <fstream>
#include <set>
#include <string>

#include "pugixml-shared.hpp"

[[noreturn]] void fail(const char* message) {
  std::fprintf(stderr, "%s\n", message);
  std::exit(1);
}

// In one allocation: a growing string would free large blocks, which changes how malloc serves the first parse.
std::string readFile(const char* path) {
  std::string bytes(std::filesystem::file_size(path), '\0');
  std::ifstream(path, std::ios::binary).read(bytes.data(), bytes.size());
  return bytes;
}

// Otherwise malloc hands a freed document back to the system, and each parse pays for new pages.
void keepFreedMemory() {
  // The threshold cannot go beyond 32 MiB, so larger blocks need the last setting.
  if (!mallopt(M_TRIM_THRESHOLD, INT_MAX) || !mallopt(M_MMAP_THRESHOLD, 32 << 20) || !mallopt(M_MMAP_MAX, 0))
    fail("mallopt refused a setting");
}

struct Result {
  std::string copy;
  pugi::xml_document document;

  // Returns the milliseconds. Freeing the last document, and making a copy to overwrite, are not timed.
  double parse(const std::string& input, bool inPlace) {
    document.reset();
    if (inPlace) copy = input;
    double start = now();
    auto outcome = inPlace ? document.load_buffer_inplace(copy.data(), copy.size(), OPTIONS)
                           : document.load_buffer(input.data(), input.size(), OPTIONS);
    double milliseconds = now() - start;
    if (!outcome) fail(outcome.description());
    return milliseconds;
  }
};

int main(int argc, char** argv) {
  const std::string regime = argv[2];
  const double amount = std::stod(argv[3]);
  const std::set<std::string> flags(argv + 4, argv + argc);
  const bool inPlace = flags.count("in-place");
  if (flags.count("tuned")) keepFreedMemory();
  const std::string input = readFile(argv[1]);

  std::deque<Result> results(1);
  double total = results.back().parse(input, inPlace);
  long count = 1;
  if (regime == "kept") {
    for (total = count = 0; count < amount; count++) total += results.emplace_back().parse(input, inPlace);
  } else if (regime == "warm") {
    for (double end = now() + amount / 2; now() < end;) results.back().parse(input, inPlace);
    total = count = 0;
    for (double end = now() + amount; count < 7 || now() < end; count++) total += results.back().parse(input, inPlace);
  }

  Digest digest;
  visit(results.back().document.document_element(), digest);
  std::printf(R"({"digest":{"elements":%ld,"hash":%d},"milliseconds":{"work":%f}})", digest.elements,
              static_cast<int32_t>(digest.hash), total / count);
}
