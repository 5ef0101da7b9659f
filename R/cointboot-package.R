#' cointboot: cointegration tests for the sample you have
#'
#' A whole cointegration study, with bootstrap p-values that stay near their level in 50 to 500
#' observations. Each function does one step, and takes the data or the result of the step before.
#' `vignette("cointboot")` works through a first study. [cointboot-conventions] explains the
#' arguments and terms that all functions share, and [cointboot-input] the forms of data.
#'
#' @section Which function:
#' * Are the series I(1)? [unit_root_test()].
#' * What is the model? [johansen()] for a system; [ecm()] for one equation or a panel.
#' * Is there a long-run relation? [rank_test()] in a system; [bounds_test()] and [residual_test()]
#'   in one equation; [sur_bounds_test()], [westerlund_test()] and [rank_test()] in a panel.
#' * What is the relation? [vecm()] in a system, and otherwise [long_run()].
#' * Does my theory hold? [restriction_test()], [variable_tests()], [present_value_test()] and
#'   [symmetry_test()].
#' * Is the model sound? [diagnose()] and [constancy_test()].
#' * What does it imply? [impulse_response()], [common_trends()], [causality_test()] and
#'   [predict()][predict.cointboot_vecm].
#' * Can I trust the test? [size_check()], [rolling()] and [monte_carlo()].
#' * How do I write it up? See [cointboot-reports] and [cointboot-tables].
#'
#' @section Options:
#' * `cointboot.threads`: the default for `threads`. Unset, it is 2, or 1 on a single core.
#' * `cointboot.max_memory`: the most bytes that a job may need, estimated before it starts. The
#'   default is `4e9`.
#' * `cointboot.progress`: `FALSE` hides the bar that appears on work of over two seconds, or of
#'   `cli.progress_show_after` if that is set. A knitted document has none.
#' * `cointboot.lanes`: 2, 4 or 8 replicates per instruction. The default is the most that the
#'   processor offers; there is no reason to lower it but to measure the difference.
#' * `cointboot.screen`: `FALSE` keeps every replicate in double precision. It changes no p-value:
#'   see [rank_test()]. The windows of a [present_value_test()] are screened in the same way.
#'
#' @section Limits:
#' 200 series, 100 lags, 500 panel units and 10^7 replicates. Below them, time is linear in the
#' rows and in the replicates.
#'
#' @section Conditions:
#' Errors, warnings and notes have the classes `cointboot_error`, `cointboot_warning` and
#' `cointboot_message`, and one more for their cause, such as `cointboot_error_collinear`.
#'
#' @useDynLib cointboot, .registration = TRUE
#' @importFrom Rcpp evalCpp
#' @importFrom stats rnorm runif
"_PACKAGE"

#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance
