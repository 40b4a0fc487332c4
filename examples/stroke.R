# Does specialist care shorten the stay in hospital after a stroke?
# On Renjin: bin/bdmeta run examples/stroke.R. On GNU R: Rscript examples/stroke.R.
library(bdmeta)

trials <- effect_sizes(m1i, sd1i, n1i, m2i, sd2i, n2i, data = stroke)
print(compare_methods(trials))

# BD's note says that these trials do not share one variance, so let it vary.
fit <- bdmeta(yi, sei, df, data = trials, method = "BDH")
print(summary(fit))
print(leave_one_out(fit))
