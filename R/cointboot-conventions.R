#' Conventions of every function
#'
#' How lags are counted, what the deterministic cases are called, how samples are drawn, what a
#' p-value is, and what fixes a result.
#'
#' @section Terms in the prints and the help:
#' * A test's *size* is how often it rejects a true null, and should equal its `level`. Its *power*
#'   is how often it rejects a false one. For an interval, `level` is the coverage, such as 0.95.
#' * A *replicate* is one simulated sample, with its statistic. There are `B` of them.
#' * The *process* is the fitted model from which the replicates are simulated. It is *stable*, or
#'   meets the *root condition*, if no root is explosive and its only unit roots are those imposed.
#' * A *Bartlett correction* rescales a statistic so that its mean is the asymptotic one.
#' * A *fast double* bootstrap draws one more sample from each replicate, to correct the bootstrap's
#'   own error.
#'
#' @section Lags:
#' `lags` is the order of the VAR in levels, like `K` in urca, `p` in vars and `lags()` in Stata's
#' `vec`. The error-correction form has one lag fewer, of the differences, and that is the number
#' which EViews and tsDyn ask for. Prints give both: "2 lags in levels (1 in differences)". The
#' first `lags` rows are initial values, and are not counted in `nobs()`.
#'
#' `lags = NULL` chooses the order from the data, up to `max_lags`. The bootstrap then chooses again
#' in every replicate, [rolling()] in every window and [size_check()] in every sample, so that the
#' p-value allows for the choice. An order that you choose by looking at the data and then type in
#' is taken as known, and the test can then reject a true null far too often.
#'
#' @section Deterministic terms:
#' The five names mean the same everywhere. An "r" says that the last term is restricted to the
#' long-run relations.
#'
#' | `deterministic` | in the relations | outside them | case | urca's `ecdet` |
#' |---|---|---|---|---|
#' | `"none"` | | | I | |
#' | `"rconstant"` | constant | | II | `"const"` |
#' | `"constant"` | | constant | III | `"none"` |
#' | `"rtrend"` | trend | constant | IV | `"trend"` |
#' | `"trend"` | | constant, trend | V | |
#'
#' The cases are numbered as by Pesaran, Shin and Smith. Use `"rconstant"` for series without a
#' trend, such as interest rates; `"constant"` for series that trend while their relations do not;
#' and `"rtrend"` if a relation may trend too. Names must be spelt in full, since urca's `"const"`
#' is not our `"constant"`.
#'
#' @section Resampling:
#' A bootstrap simulates the model that was estimated under the null. `resample` says how its shocks
#' are made from the residuals.
#'
#' | `resample` | a period's shock | allows for changing volatility |
#' |---|---|---|
#' | `"rademacher"` | its residuals, times +1 or -1 | yes |
#' | `"wild"` | its residuals, times a standard normal | yes |
#' | `"mammen"` | its residuals, times Mammen's skewed weight | yes |
#' | `"iid"` | the residuals of a period drawn at random | no |
#' | `"normal"` | normal, with the residuals' variance | no |
#'
#' All the series of a period, and all the units of a panel, share one weight or one drawn period,
#' which keeps their correlation.
#'
#' The first three are *wild* bootstraps, and the tests use one by default, since volatility is
#' seldom constant. Each function lists its default first. `"rademacher"` kept the rank test and the
#' bounds test nearest their level in our simulations. For restrictions and for the SUR-bounds test
#' it rejected a little too often, so their default is `"wild"`. Bands for a system's responses to
#' shocks use `"adaptive"`, since a wild bootstrap misstates the uncertainty about the errors'
#' variance: it is `"iid"`, rescaled where the variance is found to change ([impulse_response()]).
#' [size_check()] shows how a choice does on your data.
#'
#' @section P-values and verdicts:
#' If \eqn{c} of \eqn{B} replicates are more extreme than the observed statistic, the bootstrap
#' p-value is \eqn{(1 + c) / (1 + B)}. It is never 0: the least is 0.001 with `B = 999`,
#' and 0.01 with `B = 99`. Replicates that fail are left out of both counts, with a warning. `B = 0`
#' skips the simulation.
#'
#' A hypothesis is rejected if its p-value is at most `level`. Where a table has several p-values,
#' one decides: the bootstrap's, or without one the asymptotic p-value. It is printed in square
#' brackets, or in bold in a document. The closing sentence, `glance()`, `plot()` and [rolling()] go
#' by it.
#'
#' Not rejecting is no proof. If the bootstrap's critical value is three or more times the
#' asymptotic one, the test has little power, and the print says that the data are uninformative.
#'
#' @section Seeds and threads:
#' [set.seed()] alone fixes every result. The number of `threads` and the workers of a
#' `future::plan()` change only the time that it takes, and another processor only the rounding.
#' Another seed moves a p-value near 0.05 by about 0.007 at `B = 999`, and a fast double one by
#' about twice that; raise `B` for a close call.
#'
#' @section Saved results:
#' A result is a plain list that holds its data and settings, so [saveRDS()] keeps all of it. A
#' later release opens it with the numbers that it was saved with. A release too old for its
#' `format_version` refuses it.
#'
#' @seealso [cointboot-input] for the data, [cointboot-reports] for prints and tables.
#' @name cointboot-conventions
NULL
