destination: site
template:
  bootstrap: 5

reference:
  - title: Model and rank
    contents: [johansen, select_lags, rank_test, boot_control, diagnose]
  - title: Relations and restrictions
    contents:
      [vecm, cointboot_vecm, confint.cointboot_vecm, predict.cointboot_vecm, restriction_test]
  - title: Single equations and panels
    contents: [bounds_test, sur_bounds_test, westerlund_test]
  - title: Present-value models and rolling windows
    contents: [present_value_test, rolling]
  - title: Size and power
    contents: [size_check, monte_carlo, simulate_vecm, simulate_panel]
  - title: Data in, results out
    contents: [cointboot-input, cointboot-tables, as_ca_jo, as_vec2var, cointboot-package]
  - title: Data sets
    contents: [us_yields, ppp_panel, risk_sharing]

articles:
  - title: Guides
    navbar: ~
    contents: [cointboot, trust]
  - title: Applications
    navbar: Applications
    contents: [term-structure, risk-sharing, ppp-pairs, ppp-panel, expectations-hypothesis]
