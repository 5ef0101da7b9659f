// A regression's values, for the observed sample (arma::mat) and the simulated ones (LaneMatrix).
//
// After a search each lane has its own terms and rows, yet all must take the same steps. So a
// design holds every term and row that some lane uses. In a lane that does not, the row is zero,
// and the term is an impulse in a further row of its own, which changes no other estimate and no
// residual.
#pragma once

#include "ecm/equation.h"

namespace cointboot {

// The rows that are lost at the start of the sample, given the steps kept of each group.
template <class Matrix>
typename Matrix::elem_type initial_rows(const Equation& equation, const Matrix& counts) {
  using Number = typename Matrix::elem_type;
  Number lost = Number{} + (equation.rows - equation.fixed.n_rows + 0.0);
  for (const Term& term : equation.terms) {
    if (term.step == 0) continue;
    const Number own = Number{} + (term.lacks_first() + 0.0);
    lost = select(counts[term.group] >= term.step + 0.0, larger(lost, own), lost);
  }
  return lost;
}

template <class Matrix>
class Design {
 public:
  using Number = typename Matrix::elem_type;
  using Flags = FlagsOf<Matrix>;

  // `lags` is at least initial_rows(). Keeps a reference to the equation.
  Design(const Equation& equation, const Matrix& counts, const Number& lags)
      : equation_(&equation), kept_(equation.size(), 1), lost_(filled<Matrix>(2, 1, 0)) {
    lost_[0] = lags;
    for (Index j = 0; j < equation.size(); ++j) {
      const Term& term = equation.terms[j];
      kept_[j] = Number{} + 1.0;
      if (term.step > 0)
        kept_[j] = select(counts[term.group] >= term.step + 0.0, kept_[j], Number{});
      lost_[1] = larger<Number>(lost_[1], kept_[j] * (term.lacks_last() + 0.0));
    }
    columns_.reserve(equation.size());
    for (Index j = 0; j < equation.size(); ++j) {
      const Term& term = equation.terms[j];
      if (term.source == Term::Source::fixed)
        kept_[j] = select(is_usable(term), kept_[j], Number{});
      if (!any(kept_[j] > 0.0)) continue;
      columns_.push_back(j);
      if (any(kept_[j] == 0.0)) ++padding_;
    }
    while (!any(lags <= first_ + 0.0)) ++first_;
  }

  Design(const Equation& equation, const Matrix& counts)
      : Design(equation, counts, initial_rows(equation, counts)) {}

  Index size() const { return static_cast<Index>(columns_.size()); }  // dy included
  Index position(Index column) const { return columns_[column]; }     // Among the equation's terms
  const Term& term(Index column) const { return equation_->terms[columns_[column]]; }
  Index rows() const { return equation_->rows - first_; }  // Up to the sample's last
  Index padding() const { return padding_; }               // The rows that follow those

  // Each lane's own.
  Number lags() const { return lost_[0]; }
  Number periods() const { return (equation_->rows + 0.0) - lost_[0] - lost_[1]; }
  Number freedom() const {
    Number left = periods();
    for (Index j = 0; j + 1 < kept_.n_rows; ++j) left -= kept_[j];
    return left;
  }

  // Puts the terms that are always kept first, then each group by its steps, as LagSearch needs.
  void order_for_search() {
    const auto rank = [this](Index j) {
      const Term& own = equation_->terms[j];
      const std::size_t stage =
          own.step == 0 ? 0 : std::size_t{own.group} * kept_.n_rows + own.step;
      return stage * kept_.n_rows + j;
    };
    for (Index j = 1; j + 1 < size(); ++j) {
      for (Index i = j; i > 0 && rank(columns_[i]) < rank(columns_[i - 1]); --i) {
        std::swap(columns_[i], columns_[i - 1]);
      }
    }
  }

  // Terms by periods. A lead beyond the sample is zero: see drop_last_rows().
  Matrix values(const Series<Matrix>& series) const {
    auto x = filled<Matrix>(size(), rows() + padding_, 0);
    write(series, x, 0);
    return x;
  }

  // The same, into a matrix of zeros, from its row `at` on.
  void write(const Series<Matrix>& series, Matrix& target, Index at) const {
    const Index end = equation_->rows;
    if (series.levels.n_cols < end) boundary::refuse("a sample is shorter than its field", "rows");
    const Dense& fixed = equation_->fixed;
    Index spare = rows();
    for (Index column = 0; column < size(); ++column) {
      const Term& own = term(column);
      const Number kept = kept_[columns_[column]];
      const Index from = std::max(first_, own.lacks_first());
      Number* out = target.colptr(from - first_) + at + column;
      if (own.source == Term::Source::fixed) {
        const double* values = fixed.colptr(own.index) + (fixed.n_rows - (end - from));
        copy(values, 1, out, target.n_rows, from, end, kept > 0.0);
      } else {
        const Matrix& source = own.source == Term::Source::level ? series.levels : series.changes;
        const int period = static_cast<int>(source.n_cols - (end - from)) - own.lag;
        copy(source.colptr(static_cast<Index>(period)) + own.index, source.n_rows, out,
             target.n_rows, from, end - own.lacks_last(), kept > 0.0);
      }
      if (any(kept == 0.0)) target.colptr(spare++)[at + column] = 1.0 - kept;
    }
  }

  // Clears the periods of values() that lack a lead.
  void drop_last_rows(Matrix& x) const {
    for (Index back = 1; any(lost_[1] >= back + 0.0); ++back) {
      Number* period = x.colptr(rows() - back);
      for (Index j = 0; j < x.n_rows; ++j) {
        period[j] = select(lost_[1] >= back + 0.0, Number{}, period[j]);
      }
    }
  }

 private:
  Flags is_usable(const Term& fixed) const {
    const Dense& usable = equation_->usable;
    const Flags starts_late_enough = lost_[0] >= usable(fixed.index, 0);
    const Flags starts_early_enough = lost_[0] <= usable(fixed.index, 1);
    const Flags ends_late_enough = lost_[1] <= usable(fixed.index, 2);
    return starts_late_enough & starts_early_enough & ends_late_enough;
  }

  template <class Value>
  void copy(const Value* values, std::size_t stride, Number* out, std::size_t out_stride, Index t,
            Index end, Flags is_kept) const {
    // A term that a lane does not keep starts, for that lane, after the sample.
    const Number start = select(is_kept, lost_[0], Number{} + (end + 0.0));
    for (; t < end && any(start > t + 0.0); ++t, values += stride, out += out_stride) {
      *out = select(start > t + 0.0, Number{}, *values - Number{});
    }
#pragma GCC unroll 4
    for (; t < end; ++t, values += stride, out += out_stride) *out = *values - Number{};
  }

  const Equation* equation_;
  Matrix kept_;  // 1 or 0 for each of the equation's terms
  Matrix lost_;  // The rows lost to lags, and to leads
  std::vector<Index> columns_;
  Index first_ = 0;
  Index padding_ = 0;
};

// The steps that each lane keeps of each group, with all candidates compared on the same rows.
template <class Matrix, class Pace>
Matrix choose_counts(const Equation& equation, const Series<Matrix>& series, double allowance,
                     Pace& pace) {
  auto counts = filled<Matrix>(equation.group_count(), 1, 0);
  if (equation.groups.empty()) return counts;
  Index leads = 0;
  for (const Term& term : equation.terms) leads = std::max(leads, term.lacks_last());
  for (Index i = 0; i < counts.n_rows; ++i) counts[i] += equation.groups[i].steps + 0.0;
  Design<Matrix> largest(equation, counts);
  largest.order_for_search();
  Matrix values = largest.values(series);
  largest.drop_last_rows(values);
  return LagSearch<Matrix, Pace>(factor_of(values, pace), equation.groups, largest.rows() - leads,
                                 equation.penalty, allowance, pace)
      .counts();
}

}  // namespace cointboot
