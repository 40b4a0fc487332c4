simulate_methods <- function(setting = 1:6, m = c(10, 20, 30), runs = 1000, seed = 1,
                             methods = c("DL", "HT", "NB", "GS", "BD"), ..., level = 0.95,
                             likelihood = c("published", "exact"), threads = NULL) {
  reply <- ask_java("simulate", model_fields(...), list(
    setting = setting, m = m, runs = runs, seed = seed_or_draw(seed), methods = methods,
    level = level, likelihood = choose_likelihood(likelihood), threads = threads
  ))
  warn(reply$failures)
  reply$failures <- NULL
  counts <- c("setting", "m", "runs", "failed")
  reply[counts] <- lapply(reply[counts], as.integer)
  as_table(reply, "bdmeta_simulation", list(level = level))
}

simulate_studies <- function(setting = 1, m = 30, seed = NULL, ...) {
  fields <- list(setting = setting, m = m, seed = seed_or_draw(seed))
  reply <- ask_java("draw", model_fields(...), fields)
  with_effects(as_frame(reply[names(reply) %in% summary_roles]), reply)
}

model_fields <- function(...) {
  values <- list(...)
  parameters <- as.character(names(values))
  if (length(parameters) != length(values) || any(parameters == "")) {
    fail("Name each parameter of the model, as in var_v = 4.")
  }
  for (name in parameters) {
    if (!is.numeric(values[[name]]) || length(values[[name]]) != 1) {
      fail(name, " must be a parameter of the model, given as one number. See ?simulate_methods.")
    }
  }
  list(parameters = parameters, values = as.double(unlist(values)))
}

# Drawn from R's generator, so that set.seed() works.
seed_or_draw <- function(seed) {
  if (is.null(seed)) sample.int(.Machine$integer.max, 1) else seed
}
