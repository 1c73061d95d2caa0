#!/usr/bin/env Rscript
# Runs one chain of a Stan model, and writes its draws as CSV and its sampling seconds.
# usage: stan.R MODEL.stan INPUT.json DRAWS.csv; the input holds data and init
suppressMessages(library(rstan))
args <- commandArgs(TRUE)
cache <- file.path(dirname(tempdir()), paste0("tenor-", tools::md5sum(args[1]), ".rds"))
if (!file.exists(cache)) saveRDS(stan_model(args[1], boost_lib = "/usr/include"), cache)
input <- jsonlite::fromJSON(args[2])
fit <- sampling(readRDS(cache), data = input$data, init = list(input$init), pars = "v",
                chains = 1, warmup = 1000, iter = 4000, seed = 1, refresh = 0)
write.csv(as.data.frame(fit), args[3], row.names = FALSE)
cat(get_elapsed_time(fit)[, "sample"], get_num_divergent(fit), "\n")
