// With L = (I - P)^-1 Q for shocks of variance I, the long-run variance over the variance is
// V = L L' Sigma^-1. Since L alpha = -E, the shocks in alpha's span make up V_alpha and the others
// the permanent part. Each trace is of f(P) V for some f, so with Y the left eigenvectors of P,
//
//   tr{f(P) L L' Sigma^-1} = tr{f(roots) (Y L) L' (Y Sigma)^-1}.
//
// In the Schur basis Y and Y Sigma both follow by substitution, with no Kronecker product.
#include "model/bartlett.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <limits>
#include <vector>

#include "algebra/loops.h"
#include "model/reduced_rank.h"

namespace cointboot {
namespace {

using Complex = std::complex<double>;

// An equivalent system with Omega = I and orthonormal beta, which frees the inversions below from
// the units. The known vectors still span the first columns.
Dynamics whiten(const Dynamics& dynamics, const arma::mat& omega_root) {
  const Index p = omega_root.n_rows;
  const arma::mat beta = omega_root * dynamics.beta;
  const arma::mat beta_root = triangular_factor(beta);
  const auto unscale = [&](const arma::mat& x) -> arma::mat {
    return divide_upper(x.t(), omega_root).t();
  };
  arma::mat gamma = unscale(dynamics.gamma);
  for (Index first = 0; first < gamma.n_cols; first += p) {
    gamma.cols(first, first + p - 1) = columns(gamma, first, p) * omega_root.t();
  }
  return {unscale(dynamics.alpha) * beta_root.t(), divide_upper(beta, beta_root), gamma};
}

// The library's product and quotient guard against infinities, at several times the cost.
Complex times(Complex a, Complex b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

Complex reciprocal(Complex x) { return std::conj(x) * (1 / std::norm(x)); }

// In a column with a row for each state, a complex pair's rows hold a real and an imaginary part.
Complex element(const double* column, const Root& root) {
  return {column[root.first], root.size == 2 ? column[root.first + 1] : 0};
}

void set_element(double* column, const Root& root, Complex value) {
  column[root.end() - 1] = value.imag();
  column[root.first] = value.real();
}

// The gap between two roots. Equal ones are taken to differ by a rounding error.
Complex gap(Complex root, Complex other) {
  constexpr double least = std::numeric_limits<double>::epsilon();
  return std::norm(root - other) < least * least ? least : root - other;
}

// (Y, Y B), from y T = root y. Like the next function, it solves for all roots at once, a block of
// T's columns at a time, and has the padding that the loops need.
arma::mat left_vectors(const Schur& form) {
  const Index m = form.states();
  arma::mat y(loops::round_up(m + form.shocks()), m + form.shocks(), arma::fill::zeros);
  const auto gather = [&](Index col, Index terms) {
    loops::add_columns(y.colptr(col), {y.memptr(), y.n_rows}, {&form.at(0, col), form.stride()},
                       terms, loops::round_up(terms));
  };
  for (const Root& block : form.roots()) {
    const Index i = block.first;
    double* first = y.colptr(i);
    gather(i, i);
    if (block.size == 1) {
      for (const Root* root = form.roots().data(); root != &block; ++root) {
        const Complex scale = reciprocal(gap(root->value, block.value));
        set_element(first, *root, times(element(first, *root), scale));
      }
      first[i] = 1;
      continue;
    }
    double* second = y.colptr(i + 1);
    gather(i + 1, i);
    for (const Root* root = form.roots().data(); root != &block; ++root) {
      const Complex value = root->value;
      const Complex scale =
          reciprocal(times(gap(value, block.value), gap(value, std::conj(block.value))));
      const Complex a = times(element(first, *root), scale);
      const Complex b = times(element(second, *root), scale);
      set_element(first, *root, times(a, value - form.at(i + 1, i + 1)) + b * form.at(i + 1, i));
      set_element(second, *root, times(b, value - form.at(i, i)) + a * form.at(i, i + 1));
    }
    first[i] = form.at(i + 1, i);
    set_element(second, block, block.value - form.at(i, i));
  }
  for (Index col = m; col < y.n_cols; ++col) gather(col, m);
  return y;
}

// Y Sigma above L', given (Y, Y B). A root's row solves w = root w T' + y B B', which follows from
// Sigma = T Sigma T' + B B'. A row of L' solves the same with 1 for the root and a row of I for y
// B. On return `known` holds (root w, y B), and `sums` each root's tr{P (I - root P)^-1}.
arma::mat covariances(const Schur& form, arma::mat& known, std::vector<Complex>& sums) {
  const Index m = form.states();
  for (Index shock = m; shock < known.n_cols; ++shock) known.at(shock, shock) = 1;
  std::vector<Root> roots = form.roots();
  for (Index shock = m; shock < known.n_cols; ++shock) roots.push_back({shock, 1, 1});
  sums.assign(roots.size(), 0);

  arma::mat w(known.n_rows, m, arma::fill::zeros);
  for (auto block = form.roots().rbegin(); block != form.roots().rend(); ++block) {
    const Index i = block->first;
    const Index end = block->end();
    for (Index col = i; col < end; ++col) {
      loops::add_columns(w.colptr(col), {known.colptr(end), known.n_rows}, {&form.at(col, end), 1},
                         known.n_cols - end, known.n_rows);
    }
    const auto solved = [&](Index col, const Root& root, Complex value) {
      set_element(w.colptr(col), root, value);
      set_element(known.colptr(col), root, times(value, root.value));
    };
    Complex* sum = sums.data();
    if (block->size == 1) {
      const double own = block->value.real();
      for (const Root& root : roots) {
        const Complex scale = reciprocal(1.0 - own * root.value);
        solved(i, root, times(element(w.colptr(i), root), scale));
        *sum++ += own * scale;
      }
      continue;
    }
    for (const Root& root : roots) {
      const Complex scale = reciprocal(times(1.0 - times(root.value, block->value),
                                             1.0 - times(root.value, std::conj(block->value))));
      const Complex a = element(w.colptr(i), root);
      const Complex b = element(w.colptr(i + 1), root);
      const Complex to_a = form.at(i, i + 1) * b - form.at(i + 1, i + 1) * a;
      const Complex to_b = form.at(i + 1, i) * a - form.at(i, i) * b;
      solved(i, root, times(a + times(root.value, to_a), scale));
      solved(i + 1, root, times(b + times(root.value, to_b), scale));
      *sum++ += 2.0 * times(block->value.real() - std::norm(block->value) * root.value, scale);
    }
  }
  return w;
}

// The `count` rows below x's leading square, times its inverse. Gaussian elimination among the
// columns leaves the square lower triangular.
arma::mat divide_by_square(arma::mat x, Index count) {
  const Index m = x.n_cols;
  for (Index k = 0; k < m; ++k) {
    Index best = k;
    for (Index col = k + 1; col < m; ++col) {
      if (std::abs(x.at(k, col)) > std::abs(x.at(k, best))) best = col;
    }
    const Index first = loops::round_down(k);
    const Index length = x.n_rows - first;
    double* pivot = &x.at(first, k);
    if (best != k) std::swap_ranges(pivot, pivot + length, &x.at(first, best));
    const double scale = 1 / x.at(k, k);
    for (Index col = k + 1; col < m; ++col) {
      loops::subtract_multiple(&x.at(first, col), scale * x.at(k, col), pivot, length);
    }
  }
  arma::mat quotient(loops::round_up(count), m, arma::fill::zeros);
  for (Index k = m; k-- > 0;) {
    double* column = quotient.colptr(k);
    loops::add_columns(column, {column + quotient.n_rows, quotient.n_rows}, {&x.at(k + 1, k), 1},
                       m - k - 1, quotient.n_rows);
    const double scale = 1 / x.at(k, k);
    for (Index i = 0; i < count; ++i) column[i] = scale * (x.at(m + i, k) - column[i]);
  }
  return quotient;
}

// The traces of each shock's part of V.
std::vector<BartlettTraces> traces_by_shock(const Schur& form, Index seasons) {
  arma::mat vectors = left_vectors(form);
  std::vector<Complex> sums;
  const arma::mat right = divide_by_square(covariances(form, vectors, sums), form.shocks());
  std::vector<BartlettTraces> traces(form.shocks(), {0, 0, 0});
  const Complex* sum = sums.data();
  for (const Root& root : form.roots()) {
    // Each f(root), times the 1 / (1 - root) of Y L.
    const Complex plain = reciprocal(1.0 - root.value);
    const Complex dynamic = times(times(root.value, plain), reciprocal(1.0 + root.value)) + *sum++;
    Complex power = 1;
    for (Index i = 1; i < seasons; ++i) power = times(power, root.value);
    const Complex seasonal =
        static_cast<double>(seasons) * times(power, reciprocal(1.0 - times(power, root.value))) -
        plain;
    for (Index shock = 0; shock < form.shocks(); ++shock) {
      const Complex other(right.at(shock, root.first),
                          root.size == 2 ? -right.at(shock, root.first + 1) : 0);
      const Complex entry = times(element(vectors.colptr(form.states() + shock), root), other);
      traces[shock].plain += times(entry, plain).real();
      traces[shock].dynamic += times(entry, dynamic).real();
      traces[shock].seasonal += times(entry, seasonal).real();
    }
  }
  return traces;
}

BartlettTraces total(const std::vector<BartlettTraces>& traces, Index first, Index end) {
  BartlettTraces sum{0, 0, 0};
  for (Index shock = first; shock < end; ++shock) {
    sum.plain += traces[shock].plain;
    sum.dynamic += traces[shock].dynamic;
    sum.seasonal += traces[shock].seasonal;
  }
  return sum;
}

}  // namespace

Schur standard_form(const Dynamics& dynamics, const arma::mat& omega) {
  arma::mat omega_root;
  if (!omega.is_finite() || !arma::chol(omega_root, arma::symmatu(omega))) {
    omega_root = omega * arma::datum::nan;
  }
  const Dynamics white = whiten(dynamics, omega_root);
  const Companion companion = companion_form(white);
  const arma::mat shocks = extend_to_basis(arma::fliplr(white.alpha));
  return {companion.transition, companion.impact * shocks};
}

bool is_stable(const Schur& form) {
  return std::all_of(form.roots().begin(), form.roots().end(),
                     [](const Root& root) { return std::norm(root.value) < 1; });
}

BartlettTerms bartlett_terms(const Schur& form, Index rank, Index seasons, Index known) {
  const double nan = arma::datum::nan;
  const BartlettTerms undefined{{nan, nan, nan}, {nan, nan, nan}, {nan, nan, nan}, nan};
  if (!is_stable(form)) return undefined;
  const std::vector<BartlettTraces> traces = traces_by_shock(form, seasons);
  // V = (I - P)^-1 + Sigma P' (I - P')^-1 Sigma^-1, so its trace needs only the roots.
  double memory = 0;
  for (const Root& root : form.roots()) {
    memory -= 2.0 * root.size * times(root.value, reciprocal(1.0 - root.value)).real();
  }
  // So the two ways to it must agree, which they do not if the eigenvectors are dependent.
  const double whole = form.states() - memory;
  const double error = total(traces, 0, form.shocks()).plain - whole;
  if (!std::isfinite(error) || std::abs(error) > 1e-5 * (1 + whole)) return undefined;
  return {total(traces, 0, rank), total(traces, 0, rank - known),
          total(traces, rank, form.shocks()), memory};
}

BartlettTerms bartlett_terms(const Dynamics& dynamics, const arma::mat& omega, Index seasons,
                             Index known) {
  return bartlett_terms(standard_form(dynamics, omega), dynamics.alpha.n_cols, seasons, known);
}

}  // namespace cointboot
