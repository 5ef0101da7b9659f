// The samples of one unit or many, each from its own process, with the shocks drawn together.
#pragma once

#include <vector>

#include "ecm/design.h"
#include "lanes/simulator.h"

namespace cointboot {

// A regressor that cumulates the rises, the falls or all the changes of another series.
struct PartialSum {
  Index source;   // Among the unit's series
  double sign;    // 1, -1 or 0
  double impact;  // Of its change on that of y, in the same period
};

struct Unit {
  Process<Dense> process;        // Its residuals are not used: the panel holds all units'
  Index offset;                  // The panel's periods before the unit's first shock
  std::vector<PartialSum> sums;  // For each regressor, or none if the process is linear
};

struct Panel {
  std::vector<Unit> units;
  Dense residuals;  // One unit's series after another, by periods
  Draws draws;
  Index burn_in;  // Periods that are simulated and discarded
};

// From a panel process, as R/ecm-null.R describes it, and new_draws().
inline Panel read_panel(const Fields& process, const Fields& draws) {
  Panel panel{{}, process.matrix("residuals"), read_draws(draws), process.count("burn_in")};
  for (const Fields& given : process["units"].items()) {
    Unit unit{read_process(given), given.count("offset"), {}};
    const Dense sums = given.has("sums") ? given.matrix("sums") : Dense();
    for (Index j = 0; j < sums.n_rows; ++j) {
      unit.sums.push_back({static_cast<Index>(sums(j, 0)) - 1, sums(j, 1), sums(j, 2)});
    }
    panel.units.push_back(std::move(unit));
  }
  return panel;
}

class PanelSampler {
 public:
  // Keeps a reference to the panel.
  explicit PanelSampler(const Panel& panel)
      : panel_(panel), resampler_(panel.residuals, panel.draws) {
    Index periods = 0;
    for (const Unit& unit : panel.units) {
      const Dense& initial = unit.process.initial;
      const Index steps = unit.process.forcing.n_cols;
      const Index kept = initial.n_cols + steps - panel.burn_in;
      feedbacks_.emplace_back(unit.process);
      series_.push_back({zeros(initial.n_rows, kept), zeros(initial.n_rows, kept)});
      periods = std::max(periods, unit.offset + steps);
    }
    shocks_ = LaneMatrix(panel.residuals.n_rows, periods);
  }

  // Each unit's series, from the initial values on, for the worker's block of replicates.
  const std::vector<Series<LaneMatrix>>& draw(Worker& worker) {
    resampler_.fill(worker.first(), 0, shocks_.n_cols, shocks_.colptr(0));
    for (Index unit = 0; unit < series_.size(); ++unit) {
      if (unit % 16 == 15) worker.checkpoint();
      const Process<Dense>& process = panel_.units[unit].process;
      Path path(process.initial.n_rows, process.initial.n_cols, process.forcing.n_cols);
      path.start(process.initial);
      simulate(unit, path);
      store(path, process.initial, series_[unit]);
    }
    return series_;
  }

 private:
  // Partial sums are not linear, so a process with them goes one period at a time.
  void simulate(Index unit, Path& path) const {
    const Unit& own = panel_.units[unit];
    const std::size_t p = path.series();
    const std::size_t stride = shocks_.n_rows;
    const Index periods = own.process.forcing.n_cols;
    const Index window = own.sums.empty() ? periods : 1;
    for (Index period = 0; period < periods; period += window) {
      path.open(window);
      const Lane* shocks = shocks_.colptr(own.offset + period) + unit * p;
      const double* forcing = own.process.forcing.colptr(period);
      Lane* change = path.change(0);
      for (const Lane* end = change + window * p; change < end; change += p) {
        for (std::size_t i = 0; i < p; ++i) change[i] = shocks[i] + forcing[i];
        shocks += stride;
        forcing += p;
      }
      feedbacks_[unit].advance(path);
      if (!own.sums.empty()) add_partial_sums(own.sums, path);
    }
    path.widen();
  }

  static void add_partial_sums(const std::vector<PartialSum>& sums, Path& path) {
    Lane* change = path.change(0);
    for (Index j = 0; j < sums.size(); ++j) {
      const Lane whole = change[sums[j].source];
      change[j + 1] = select(whole * sums[j].sign < 0.0, Lane{}, whole);
      change[0] += sums[j].impact * change[j + 1];
    }
    for (Index i = 0; i <= sums.size(); ++i) path.level(1)[i] = path.level(0)[i] + change[i];
  }

  void store(const Path& path, const Dense& initial, Series<LaneMatrix>& series) const {
    const Index history = initial.n_cols - 1;
    const Index p = path.series();
    const Index burn_in = panel_.burn_in;
    const Index end = burn_in + series.levels.n_cols;
    for (Index t = burn_in; t < history; ++t) {
      for (Index i = 0; i < p; ++i) series.levels(i, t - burn_in) = broadcast(initial(i, t));
    }
    const Index level = std::max(burn_in, history);  // The first that the path holds
    const Index change = std::max(burn_in, 1U);
    copy_block(path.level(level - history), p, series.levels.colptr(level - burn_in), p, p,
               end - level);
    copy_block(path.change(change - 1, history), p, series.changes.colptr(change - burn_in), p, p,
               end - change);
  }

  const Panel& panel_;
  Resampler<Dense> resampler_;
  LaneMatrix shocks_;
  std::vector<Feedback<Lane>> feedbacks_;
  std::vector<Series<LaneMatrix>> series_;
};

}  // namespace cointboot
