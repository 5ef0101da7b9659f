// Impulse responses, persistence profiles (Pesaran and Shin 1996) and half-lives.
#pragma once

#include "dynamics/shocks.h"

namespace cointboot::dynamics {

// The upper factor of Omega Omega*^-1 Omega, from those of a replicate's Omega* and of Omega. The
// estimate errs from the truth as a replicate does from the estimate, so the truth is likely to lie
// on the other side. Percentiles of Omega* itself would double its bias, and skew the wrong way.
//
// With a `stretch` s, from 0 to 1, that share goes to Omega (Omega*^-1 Omega)^2, which lies twice
// as far out. The mixture is positive definite, and does not depend on the order of the series.
inline LaneMatrix mirrored(const LaneMatrix& replicate, const LaneMatrix& centre, double stretch) {
  const LaneMatrix ratio = divide_upper(centre, replicate);
  const LaneMatrix once = cross_product(ratio, centre);
  if (stretch == 0) return triangular_factor(once);
  return triangular_factor(above(once * broadcast(std::sqrt(1 - stretch)),
                                 ratio * once * broadcast(std::sqrt(stretch))));
}

class Responses {
 public:
  Responses(const Fields& job, Index series, Index lags)
      : shocks_(job["shocks"]),
        is_persistence_only_(job.has("persistence_only")),
        horizon_(job.count("horizon")),
        search_(job.count("search")),
        propagator_(series, lags, std::max(horizon_, search_)) {}

  // Each result has a row for each horizon. `root` is Omega's upper factor.
  void put(const Motion& motion, const LaneMatrix& root, Mask stable, Worker& worker) {
    if (!is_persistence_only_) put_responses(motion, root, worker);
    if (motion.beta.n_cols > 0) put_persistence(motion, root, stable, worker);
  }

 private:
  void put_responses(const Motion& motion, const LaneMatrix& root, Worker& worker) {
    const Index p = root.n_rows;
    const Index rank = motion.beta.n_cols;
    LaneMatrix series(horizon_ + 1, p * p);
    LaneMatrix relations(horizon_ + 1, rank * p);
    propagator_.run(motion, shocks_.impact(motion, root), worker,
                    [&](Index h, const LaneMatrix& response) {
                      const LaneMatrix gaps = cross_product(motion.beta, response);
                      for (Index i = 0; i < series.n_cols; ++i) series(h, i) = response[i];
                      for (Index i = 0; i < relations.n_cols; ++i) relations(h, i) = gaps[i];
                      return h < horizon_;
                    });
    worker.put("series", series);
    if (rank > 0) worker.put("relations", relations);
  }

  // A profile can rise again, so the half-life is its last crossing of 1/2. The search ends once
  // the profile has been negligible for as many periods as the state has elements.
  void put_persistence(const Motion& motion, const LaneMatrix& root, Mask stable, Worker& worker) {
    constexpr double negligible = 0.005;
    const Lane never = broadcast(std::numeric_limits<double>::infinity());
    const Index rank = motion.beta.n_cols;
    const auto state = static_cast<double>(rank + motion.gamma.n_cols);
    LaneMatrix profiles(horizon_ + 1, rank);
    LaneMatrix half_lives(rank, 1);
    LaneMatrix first(rank, 1);
    LaneMatrix previous(rank, 1);
    Lane quiet{};
    Mask searching = stable;
    for (Index i = 0; i < rank; ++i) half_lives[i] = previous[i] = never;
    propagator_.run(motion, root.t(), worker, [&](Index h, const LaneMatrix& response) {
      const LaneMatrix gaps = cross_product(response, motion.beta);
      quiet += 1.0;
      for (Index i = 0; i < rank; ++i) {
        const Lane variance = dot(gaps.colptr(i), gaps.colptr(i), gaps.n_rows);
        if (h == 0) first[i] = variance;
        const Lane profile = variance / first[i];
        if (h <= horizon_) profiles(h, i) = profile;
        const Lane crossing = static_cast<double>(h) - (0.5 - profile) / (previous[i] - profile);
        const Lane latest = select(previous[i] >= 0.5, crossing, half_lives[i]);
        half_lives[i] = select(searching, select(profile >= 0.5, never, latest), half_lives[i]);
        previous[i] = profile;
        quiet = select(profile < negligible, quiet, Lane{});
      }
      searching &= (quiet < state) & (broadcast(h) < static_cast<double>(search_));
      return h < horizon_ || any(searching);
    });
    for (Index i = 0; i < rank; ++i) {
      half_lives[i] = select(is_finite(first[i]), half_lives[i], broadcast(not_a_number));
    }
    worker.put("persistence", profiles);
    worker.put("half_life", half_lives);
  }

  Shocks shocks_;
  bool is_persistence_only_;
  Index horizon_;
  Index search_;  // The last horizon at which a half-life is looked for
  Propagator propagator_;
};

}  // namespace cointboot::dynamics
