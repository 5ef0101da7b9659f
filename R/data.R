#' United States zero-coupon yields, 1946 to 1991
#'
#' McCulloch and Kwon's monthly term structure of Treasury yields, from December 1946 to February
#' 1991. Under the expectations hypothesis the yields share one stochastic trend, and their spreads
#' are stationary.
#'
#' @format A data frame with 531 rows and 11 columns:
#' \describe{
#'   \item{`date`}{The month, as the `Date` of its first day.}
#'   \item{`r1`, `r2`, `r3`, `r5`, `r6`, `r11`, `r12`, `r36`, `r60`, `r120`}{The yield at that many
#'     months to maturity, in percent a year.}
#' }
#' @source The data set `Irates` of the R package Ecdat, distributed under the GPL (version 2 or
#'   later). The values are unchanged.
#' @references McCulloch, J. H. and Kwon, H. C. (1993). U.S. term structure data, 1947-1991.
#'   Working Paper 93-6, Ohio State University.
#' @examples
#' matplot(us_yields$date, us_yields[c("r3", "r120")], type = "l", xlab = "", ylab = "Percent")
"us_yields"

#' Exchange rates and relative prices of 17 countries, 1973 to 1998
#'
#' A balanced quarterly panel from 1973Q1 to 1998Q4, with the United States as the base country.
#' Under purchasing power parity `s - p` is stationary.
#'
#' @format A data frame with 1,768 rows and 4 columns:
#' \describe{
#'   \item{`country`}{A factor with 17 levels.}
#'   \item{`date`}{The quarter, as the `Date` of its first day.}
#'   \item{`s`}{The log spot exchange rate, in national currency per dollar.}
#'   \item{`p`}{The log price level less that of the United States.}
#' }
#' @source The columns `ls` and `ld` of the data set `Parity` of the R package plm, distributed
#'   under the GPL (version 2 or later). The values are unchanged.
#' @references Coakley, J., Fuertes, A.-M. and Smith, R. (2006). Unobserved heterogeneity in panel
#'   time series models. *Computational Statistics & Data Analysis*, 50(9), 2361-2380.
#' @examples
#' plot(s - p ~ date, ppp_panel, subset = country == "GBR", type = "l")
"ppp_panel"

#' Consumption in Germany and eight European partners, 1961 to 2019
#'
#' Annual series for the countries in which Cavaliere, Taylor and Trenkler test for international
#' risk sharing. If risks are fully shared, a partner's consumption, Germany's and their real
#' exchange rate cointegrate. The paper fits each partner with two lags and a restricted trend.
#'
#' These are not the paper's own data, so its p-values will not be reproduced. Consumption here
#' includes that of government, and Germany has its present borders throughout.
#'
#' @format A data frame with 472 rows and 5 columns:
#' \describe{
#'   \item{`country`}{The partner, a factor: France (`FRA`), Italy (`ITA`), Spain (`ESP`), the
#'     Netherlands (`NLD`), Belgium (`BEL`), Portugal (`PRT`), Austria (`AUT`) or the United
#'     Kingdom (`GBR`).}
#'   \item{`year`}{An integer.}
#'   \item{`c`}{The partner's log real consumption per head, at constant 2017 national prices:
#'     `log(rconna / pop)` in the source.}
#'   \item{`c_de`}{The same for Germany.}
#'   \item{`r`}{The log real exchange rate: the price level of consumption (`pl_con`) in Germany
#'     over that in the partner, in a common currency. A rise is a real depreciation for the
#'     partner.}
#' }
#' @source Computed from the Penn World Table 10.01 of the Groningen Growth and Development Centre,
#'   \doi{10.34894/QT5BCC}, published under the Creative Commons Attribution licence (CC BY), as
#'   distributed in the R package pwt10 under the GPL (version 2 or 3).
#' @references Feenstra, R. C., Inklaar, R. and Timmer, M. P. (2015). The next generation of the
#'   Penn World Table. *American Economic Review*, 105(10), 3150-3182.
#'
#'   Cavaliere, G., Taylor, A. M. R. and Trenkler, C. (2013). Bootstrap co-integration rank
#'   testing: the effect of bias-correcting parameter estimates. Working Paper 13-06, Department
#'   of Economics, University of Mannheim.
#' @examples
#' plot(c - c_de ~ year, risk_sharing, subset = country == "FRA", type = "l")
"risk_sharing"
