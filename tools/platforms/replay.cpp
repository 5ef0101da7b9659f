// replay FILE WIDTH...: runs the recorded jobs at each width, on two threads, and fails unless the
// results are the recorded ones. It needs the engine and the kernels, and neither R nor Armadillo.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <exception>
#include <fstream>
#include <limits>
#include <numeric>
#include <string>
#include <vector>

#include "records.h"

namespace {

// Fused multiply-adds round differently, and an iteration may then stop one step sooner or later.
// So what it finds is compared, and the number of its steps is not.
constexpr double tolerance = 1e-6;
constexpr double infinity = std::numeric_limits<double>::infinity();

// Relative to the recorded value, or to 1 if that is smaller. A failed replicate must fail again.
double difference(double recorded, double found) {
  if (!std::isfinite(recorded) || !std::isfinite(found)) {
    return std::isfinite(recorded) == std::isfinite(found) ? 0 : infinity;
  }
  return std::abs(found - recorded) / std::max(1.0, std::abs(recorded));
}

double largest_difference(const cointboot::Output& recorded, const cointboot::Output* found) {
  if (found == nullptr || found->values.size() != recorded.values.size()) return infinity;
  double largest = 0;
  for (std::size_t i = 0; i < recorded.values.size(); ++i) {
    largest = std::max(largest, difference(recorded.values[i], found->values[i]));
  }
  return largest;
}

// The projection on the span of one matrix's columns, by Gram and Schmidt's method.
cointboot::Output projection(cointboot::Output x) {
  const std::size_t rows = x.rows;
  std::vector<double> product(rows * rows);
  for (std::size_t j = 0; j < x.cols; ++j) {
    double* column = x.values.data() + j * rows;
    for (std::size_t l = 0; l < j; ++l) {
      const double* earlier = x.values.data() + l * rows;
      const double overlap = std::inner_product(earlier, earlier + rows, column, 0.0);
      for (std::size_t i = 0; i < rows; ++i) column[i] -= overlap * earlier[i];
    }
    const double length = std::sqrt(std::inner_product(column, column + rows, column, 0.0));
    for (std::size_t i = 0; i < rows; ++i) column[i] /= length;
    for (std::size_t i = 0; i < product.size(); ++i)
      product[i] += column[i % rows] * column[i / rows];
  }
  return {x.name, x.rows, x.rows, false, product};
}

// Vectors that their restrictions do not identify are any of those with the same span. A record
// holds the values alone, so their shape is that of what was found.
double span_difference(const cointboot::Output& recorded, const cointboot::Output& found) {
  if (found.values.size() != recorded.values.size()) return infinity;
  const cointboot::Output span = projection(found);
  return largest_difference(
      projection({found.name, found.rows, found.cols, false, recorded.values}), &span);
}

// Screened replicates have fewer digits, and must be on the same side of the observed statistic.
double screened_difference(const cointboot::Output& recorded, const cointboot::Output& found,
                           const std::vector<double>& observed) {
  constexpr double single_tolerance = 1e-3;
  if (largest_difference(recorded, &found) > single_tolerance) return infinity;
  const std::size_t size = std::size_t{found.rows} * found.cols;
  for (std::size_t i = 0; i < recorded.values.size(); ++i) {
    if (i % size >= observed.size()) continue;
    const double statistic = observed[i % size];
    if ((recorded.values[i] > statistic) != (found.values[i] > statistic)) return infinity;
  }
  return 0;
}

double gap_in(const records::Record& record, const cointboot::Output& output,
              const cointboot::Replicates& found) {
  if (record.kernel == "switching" && output.name == "beta") {
    return span_difference(output, found.at("beta"));
  }
  if (const boundary::Node* observed = boundary::find(record.job, "screen_against")) {
    return screened_difference(output, found.at(output.name), observed->values);
  }
  return largest_difference(output, found.find(output.name));
}

bool agrees(const std::vector<records::Record>& all, int width) {
  double largest = 0;
  std::size_t values = 0;
  for (const records::Record& record : all) {
    const char* kernel = record.kernel.c_str();
    cointboot::Execution execution(2, width, [](double /*share*/) {});
    const cointboot::Replicates found =
        cointboot::replicate(kernel, record.job, record.replicates.count, execution);
    for (const cointboot::Output& output : record.replicates.outputs) {
      if (output.name == "iterations") continue;
      const double gap = gap_in(record, output, found);
      if (gap > tolerance)
        std::printf("%s: %s differs by %.1e\n", kernel, output.name.c_str(), gap);
      largest = std::max(largest, gap);
      values += output.values.size();
    }
  }
  std::printf("%d lanes: %zu jobs, %zu values, largest difference %.1e\n", width, all.size(),
              values, largest);
  return values > 0 && largest <= tolerance;
}

std::vector<records::Record> read_records(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  file.exceptions(std::ios::failbit);
  std::vector<records::Record> all;
  while (file.peek() != std::ifstream::traits_type::eof()) {
    records::transfer(file, all.emplace_back());
  }
  return all;
}

}  // namespace

int main(int count, char** given) try {
  const std::vector<std::string> arguments(given + 1, given + count);
  const std::vector<records::Record> all = read_records(arguments.at(0));
  bool is_same = arguments.size() > 1;
  for (std::size_t i = 1; i < arguments.size(); ++i)
    is_same &= agrees(all, std::stoi(arguments[i]));
  return is_same ? 0 : 1;
} catch (const std::exception& error) {
  std::printf("The replay failed: %s\n", error.what());
  return 1;
}
