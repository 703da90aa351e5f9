export const LING_TONG =
  'Ling, S. and Tong, H. (2011). Score based goodness-of-fit tests for time series. Statistica Sinica.';
export const DU_ESCANCIANO =
  'Du, Z. and Escanciano, J. C. (2012). A simple automatic portmanteau test for conditional goodness-of-fit in dynamic models. Working paper.';
export const CHAND_KAMAL =
  'Chand, S. and Kamal, S. (2013). Bootstrap power of time series goodness-of-fit tests.';
export const CHEN_HAERDLE_LI =
  'Chen, S. X., Härdle, W. and Li, M. (2003). An empirical likelihood goodness-of-fit test for time series. Journal of the Royal Statistical Society B.';
export const STAWIARSKI = 'Stawiarski, B. Data-driven score test of fit for class of GARCH models.';
