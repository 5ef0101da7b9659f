// Householder's reduction to Hessenberg form, then Francis's QR iteration with double shifts.
#include "algebra/schur.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "algebra/loops.h"

namespace cointboot {
namespace {

constexpr double negligible_square = 1e-280;

// From this many states on, the work is long enough for a user to interrupt.
constexpr Index many_states = 200;

// The reflection I - shares (1, tail)' that takes (x, y, z) to (image, 0, 0). With z = 0 it leaves
// a third element alone, which may then be the padding.
class Reflection {
 public:
  Reflection(double x, double y, double z) : image_(x) {
    const double squares = x * x + (y * y + z * z);
    if (squares < negligible_square) return;
    const double norm = std::copysign(std::sqrt(squares), x);
    const double inverse = norm * (1 / squares);
    const double head = x + norm;
    image_ = -norm;
    tail_ = loops::Pair{y, z} / head;
    shares_ = {head * inverse, y * inverse, z * inverse};
  }

  double image() const { return image_; }

  template <class Number>
  void apply(Number& a, Number& b, Number& c) const {
    const Number sum = a + tail_[0] * b + tail_[1] * c;
    a -= shares_[0] * sum;
    b -= shares_[1] * sum;
    c -= shares_[2] * sum;
  }

  // To three rows that start `stride` apart, from an even column on.
  void mix_rows(double* x, std::size_t stride, std::size_t count) const {
    for (const double* end = x + count; x < end; x += 2) {
      loops::Pair a = loops::pair_at(x);
      loops::Pair b = loops::pair_at(x + stride);
      loops::Pair c = loops::pair_at(x + 2 * stride);
      apply(a, b, c);
      loops::put_pair(x, a);
      loops::put_pair(x + stride, b);
      loops::put_pair(x + 2 * stride, c);
    }
  }

  // To three adjacent columns, upwards, since the next reflection waits for the last rows.
  void mix_columns(double* x, std::size_t stride, std::size_t count) const {
    for (std::size_t i = count; i-- > 0;) {
      double* row = x + i * stride;
      apply(row[0], row[1], row[2]);
    }
  }

 private:
  double image_;
  loops::Pair tail_{};
  std::array<double, 3> shares_{};
};

}  // namespace

Schur::Schur(const arma::mat& transition, const arma::mat& impact)
    : states_(impact.n_rows),
      shocks_(impact.n_cols),
      rows_(loops::round_up(states_ + shocks_), states_ + 1, arma::fill::zeros) {
  for (Index i = 0; i < states_; ++i) {
    for (Index j = 0; j < states_; ++j) at(i, j) = transition.at(i, j);
    for (Index j = 0; j < shocks_; ++j) at(i, states_ + j) = impact.at(i, j);
  }
  reduce_to_hessenberg();
  if (!rows_.is_finite() || !find_roots()) roots_ = {{0, 1, arma::datum::nan}};
}

void Schur::reduce_to_hessenberg() {
  arma::mat work(stride(), 2, arma::fill::zeros);
  double* normal = work.colptr(0);
  double* projection = work.colptr(1);
  for (Index col = 0; col + 2 < states_; ++col) {
    if (states_ >= many_states) poll_r();
    const Index top = col + 1;
    double squares = 0;
    for (Index i = top + 1; i < states_; ++i) {
      normal[i] = at(i, col);
      squares += normal[i] * normal[i];
      at(i, col) = 0;
    }
    if (squares < negligible_square) continue;
    const double lead = at(top, col);
    const double norm = std::copysign(std::sqrt(lead * lead + squares), lead);
    std::fill(normal, normal + top, 0.0);
    normal[top] = lead + norm;
    const double scale = 1 / (norm * normal[top]);

    const Index first = loops::round_down(top);
    const Index width = stride() - first;
    at(top, col) = 0;
    std::fill(projection, projection + width, 0.0);
    loops::add_columns(projection, {&at(top, first), stride()}, {normal + top, 1}, states_ - top,
                       width);
    for (Index i = top; i < states_; ++i) {
      loops::subtract_multiple(&at(i, first), scale * normal[i], projection, width);
    }
    const Index count = loops::round_up(states_) - first;
    for (Index i = 0; i < states_; ++i) {
      double* row = &at(i, first);
      const double weight = scale * loops::inner_product(row, normal + first, count);
      loops::subtract_multiple(row, weight, normal + first, count);
    }
    at(top, col) = -norm;
  }
}

bool Schur::find_roots() {
  constexpr Index most_sweeps = 300;  // For one root
  constexpr Index patience = 10;
  const auto is_detached = [this](Index row) {
    const double scale = 1 + std::abs(at(row - 1, row - 1)) + std::abs(at(row, row));
    return std::abs(at(row, row - 1)) <= arma::datum::eps / 2 * scale;
  };
  roots_.reserve(states_);
  for (Index end = states_, sweeps = 0; end > 0;) {
    Index low = end - 1;
    while (low > 0 && !is_detached(low)) --low;
    if (low > 0) at(low, low - 1) = 0;
    if (end - low > 2) {
      if (++sweeps > most_sweeps) return false;
      if (states_ >= many_states) poll_r();
      sweep(low, end - 1, sweeps % patience == 0);
      continue;
    }
    if (end - low == 2) {
      split_pair(low);
    } else {
      roots_.push_back({low, 1, at(low, low)});
    }
    end = low;
    sweeps = 0;
  }
  std::reverse(roots_.begin(), roots_.end());
  return true;
}

// Francis's step on the rows from `low` to `high`, shifted by the roots of their last 2 x 2 block.
void Schur::sweep(Index low, Index high, bool is_stalled) {
  double upper = at(high - 1, high - 1);
  double lower = at(high, high);
  double across = at(high - 1, high) * at(high, high - 1);
  if (is_stalled) {  // Other shifts break a cycle, such as that of a seasonal lag's roots.
    const double size = std::abs(at(high, high - 1)) + std::abs(at(high - 1, high - 2));
    upper = lower += 0.75 * size;
    across = -0.4375 * size * size;
  }
  upper = at(low, low) - upper;
  lower = at(low, low) - lower;
  const double below = at(low + 1, low);
  chase(low, high, upper * lower - across + at(low, low + 1) * below,
        below * (upper + lower + (at(low + 1, low + 1) - at(low, low))),
        below * at(low + 2, low + 1));
}

// Lists the roots of a 2 x 2 block, and makes it triangular if they are real.
void Schur::split_pair(Index first) {
  const Index second = first + 1;
  const double half_gap = (at(first, first) - at(second, second)) / 2;
  const double discriminant = half_gap * half_gap + at(first, second) * at(second, first);
  const double spread = std::sqrt(std::abs(discriminant));
  if (discriminant < 0)
    return roots_.push_back({first, 2, {at(second, second) + half_gap, spread}});
  chase(first, second, half_gap + std::copysign(spread, half_gap), at(second, first), 0);
  at(second, first) = 0;
  roots_.push_back({second, 1, at(second, second)});
  roots_.push_back({first, 1, at(first, first)});
}

// Reflects the states from `low` as (x, y, z) says, and chases the bulge that this makes to `high`.
void Schur::chase(Index low, Index high, double x, double y, double z) {
  const std::size_t step = stride();  // From a row to the next
  const std::size_t width = states_ + shocks_;
  double* const top = rows_.memptr();
  for (std::size_t k = low; k < high; ++k) {
    const Reflection reflection(x, y, z);
    double* const corner = top + k * step + k;
    reflection.mix_rows(corner - k % 2, step, width - k + k % 2);
    reflection.mix_columns(top + k, step, std::min<std::size_t>(k + 3, high) + 1);
    if (k > low) {
      double* const bulge = corner - 1;
      bulge[0] = reflection.image();
      bulge[step] = bulge[2 * step] = 0;
    }
    x = corner[step];
    y = corner[2 * step];
    z = k + 3 <= high ? corner[3 * step] : 0;
  }
}

}  // namespace cointboot
