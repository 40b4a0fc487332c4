source("helpers/check.R")

metadat_sets <- function() {
  need_package("metafor")
  need_package("metadat")
  set <- function(name) getExportedValue("metadat", paste0("dat.", name))
  arms <- function(measure, d) {
    metafor::escalc(
      measure,
      m1i = d$m1i, sd1i = d$sd1i, n1i = d$n1i, m2i = d$m2i, sd2i = d$sd2i, n2i = d$n2i, data = d
    )
  }
  correlations <- function(d) metafor::escalc("ZCOR", ri = d$ri, ni = d$ni, data = d)
  bcg <- set("bcg")
  given <- c(
    "raudenbush1985", "bangertdrowns2004", "hackshaw1998", "konstantopoulos2011", "assink2016"
  )
  c(lapply(stats::setNames(given, given), function(name) set(name)[c("yi", "vi")]), list(
    normand1999 = arms("MD", set("normand1999")), curtis1998 = arms("SMD", set("curtis1998")),
    molloy2014 = correlations(set("molloy2014")), cohen1981 = correlations(set("cohen1981")),
    crede2010 = correlations(set("crede2010")),
    bcg = metafor::escalc("RR", bcg$tpos, bcg$tneg, bcg$cpos, bcg$cneg, data = bcg)
  ))
}

# metafor's default thresholds are absolute and loose.
rma <- function(d, method, ...) {
  metafor::rma(
    d$yi, d$vi,
    method = switch(method, HT = "ML", HK = "REML", method),
    test = switch(method, DL = "t", HK = "knha", "z"),
    control = list(threshold = 1e-10, maxiter = 2000, stepadj = 0.5), ...
  )
}

each_fit <- function(methods, check) {
  for (d in metadat_sets()) {
    for (method in methods) {
      theirs <- rma(d, method)
      check(bdmeta(d, method = method), theirs, 1e-6 * (theirs$ci.ub - theirs$ci.lb))
    }
  }
}

test("DL, FE, REML and HK agree with metafor on eleven data sets", {
  each_fit(c("DL", "FE", "REML", "HK"), function(ours, theirs, tolerance) {
    expect_near(c(figures(ours), ours$se), theirs[c("beta", "ci.lb", "ci.ub", "se")], tolerance)
    expect_near(ours$pval, theirs$pval, 1e-5 * theirs$pval)
    expect_near(ours$tau2, theirs$tau2, 1e-6 * theirs$tau2)
    expect_near(weights(ours), stats::weights(theirs), 1e-5)
    expect_near(c(ours$Q[["statistic"]], ours$I2), c(theirs$QE, theirs$I2), 1e-5)
    expect_near(c(AIC(ours), BIC(ours)), c(AIC(theirs), BIC(theirs)), 1e-5)
  })
})

test("the maximum likelihood estimates agree", {
  each_fit("HT", function(ours, theirs, tolerance) {
    expect_near(c(coef(ours), ours$se), c(theirs$beta, theirs$se), tolerance)
    expect_near(ours$tau2, theirs$tau2, 1e-6 * theirs$tau2)
    expect_near(logLik(ours), logLik(theirs), 1e-7)
  })
})

test("the intervals for tau2 agree", {
  each_fit(c("DL", "REML", "HT"), function(ours, theirs, tolerance) {
    control <- list(tol = 1e-11, tau2.max = 100 * (theirs$tau2 + max(theirs$vi)))
    limits <- if (ours$method == "HT") {
      confint(theirs, type = "PL", control = control)
    } else {
      confint(theirs, control = control)
    }
    expect_near(ours$tau2.ci, limits$random[1, 2:3], 1e-6 * ours$tau2.ci[2])
  })
})

test("the prediction intervals agree", {
  each_fit(c("DL", "REML", "HK", "HT"), function(ours, theirs, tolerance) {
    limits <- predict(theirs, pi.type = "riley")
    expect_near(ours$prediction, c(limits$pi.lb, limits$pi.ub), tolerance)
  })
})

test("leave-one-out agrees", {
  each_fit(c("DL", "FE", "HK"), function(ours, theirs, tolerance) {
    expect_near(figures(leave_one_out(ours)), figures(metafor::leave1out(theirs)), tolerance)
  })
})

test("meta-regression agrees", {
  d <- metadat_sets()$bcg
  for (method in c("DL", "FE", "REML", "HK")) {
    theirs <- rma(d, method, mods = stats::model.matrix(~ ablat + alloc, d)[, -1])
    ours <- bdmeta(d, mods = ~ ablat + alloc, method = method)
    expect_near(figures(ours), theirs[c("beta", "ci.lb", "ci.ub")], 1e-6 * theirs$se)
    expect_near(vcov(ours), vcov(theirs), 1e-7)
    expect_near(predict(ours)$ci.lb, predict(theirs)$ci.lb, 1e-6)
  }
})

test("escalc() output is taken as it is, with df where it follows", {
  sets <- metadat_sets()
  expect_near(figures(bdmeta(sets$normand1999)), figures(bdmeta(stroke)))
  expect_near(figures(bdmeta(summary(sets$normand1999))), figures(bdmeta(stroke)))
  expect_near(bdmeta(yi, vi = vi, data = sets$molloy2014)$df, sets$molloy2014$ni - 3)
  smd <- sets$curtis1998
  expect_near(bdmeta(smd$yi, vi = smd$vi)$df, smd$n1i + smd$n2i - 2)
  expect_near(effect_sizes(smd, measure = "SMD")[c("yi", "vi")], smd[c("yi", "vi")])
  expect_text(printed(bdmeta(sets$bcg, method = "DL")), "Risk ratio")
  expect_near(bdmeta(sets$bcg)$df, with(sets$bcg, tpos + tneg + cpos + cneg - 2))
})

test("escalc()'s attributes are believed only where they fit the rows", {
  sets <- metadat_sets()
  # As a tibble reorders: the values, but not their attributes.
  reversed <- function(d) {
    effects <- rev(as.double(d$yi))
    attributes(effects) <- attributes(d$yi)
    data.frame(yi = effects, vi = rev(d$vi))
  }
  expect_near(figures(bdmeta(reversed(sets$molloy2014))), figures(bdmeta(sets$molloy2014)))
  expect_refusal(bdmeta(reversed(sets$curtis1998)), "BD needs df")
  d <- cbind(reversed(sets$normand1999), study = rev(stroke$study))
  attr(d$yi, "slab") <- stroke$study
  expect_same(bdmeta(d, method = "DL")$slab, rev(stroke$study))
})

test("labels and sizes in another order than the rows are not used", {
  d <- metadat_sets()$bcg
  attr(d$yi, "slab") <- paste(d$author, d$year)
  expect_same(bdmeta(d)$slab[1], "Aronson 1948")
  reordered <- as.data.frame(lapply(d, function(values) rev(as.vector(values))))
  attributes(reordered$yi) <- attributes(d$yi)
  expect_same(bdmeta(reordered, method = "DL")$slab[1], "Study 1")
  expect_refusal(bdmeta(reordered), "BD needs df")
  arms <- metadat_sets()$normand1999
  expect_refusal(bdmeta(arms$yi, vi = arms$vi, data = stroke[9:1, ]), "BD needs df")
  expect_near(bdmeta(arms$yi, vi = arms$vi, data = stroke)$df, stroke_effects$df)
})

test("of two escalc() results in one data frame, the later counts", {
  d <- metadat_sets()$curtis1998
  both <- metafor::escalc(
    "MD",
    m1i = m1i, sd1i = sd1i, n1i = n1i, m2i = m2i, sd2i = sd2i, n2i = n2i, data = d,
    var.names = c("md", "vmd")
  )
  expect_near(bdmeta(both)$yi, d$m1i - d$m2i)
})

finish()
