values <- c(mu = 0.024, kappa = 0.8, sigma = 0.1, lambda = -0.5, error_sd = 0.002)
yields <- tenor_simulate(
  model = "cir", set = values, periods = 60, frequency = "monthly", seed = 1, quiet = TRUE
)

short_run <- function(data, out = tempfile()) {
  tenor_sample(data, model = "cir", warmup = 100, draws = 100, seed = 7, quiet = TRUE, out = out)
}

accented <- rawToChar(as.raw(c(0x20, 0xc3, 0xa9, 0x74, 0xc3, 0xa9)))
run <- suppressWarnings(short_run(yields, paste0(tempfile(), accented)))

test_that("every command is a function with its options in its help", {
  pages <- tools::Rd_db("tenor")
  for (command in tenor_describe()$commands) {
    expect_true(is.function(getExportedValue("tenor", paste0("tenor_", command$name))))
  }
  help <- utils::capture.output(tools::Rd2txt(pages[["tenor_sample.Rd"]], stages = "render"))
  expect_true(any(grepl("error_dynamics", help, fixed = TRUE)))
})

test_that("a data frame gives the draws of the command line", {
  skip_if_not_installed("posterior")
  file <- tempfile(fileext = ".csv")
  out <- tempfile()
  java <- c("-jar", system.file("java", "tenor.jar", package = "tenor"))
  set <- paste0("--set=", paste0(names(values), "=", values, collapse = ","))
  simulated <- c("simulate", "--model=cir", set, "--periods=60", "--frequency=monthly", "--seed=1")
  processx::run("java", c(java, simulated), stdout = file)
  short <- c("--model=cir", "--warmup=100", "--draws=100", "--seed=7")
  sampled <- c("sample", file, short, "--out", out)
  processx::run("java", c(java, sampled))
  draws <- posterior::as_draws(run)
  expect_identical(draws, posterior::as_draws(tenor_open(out)))
  expect_equal(posterior::nchains(draws), 4)
  expect_equal(mean(draws$kappa), with(summary(run), mean[variable == "kappa"]))
})

test_that("a ts and an xts are read as the data frame is", {
  monthly <- stats::ts(as.matrix(yields[-1]), start = c(2000, 1), frequency = 12)
  expect_equal(tenor_data(monthly, quiet = TRUE), yields)
  skip_if_not_installed("xts")
  expect_equal(tenor_data(xts::xts(yields[-1], yields$date), quiet = TRUE), yields)
})

test_that("premia are a data frame, and a run prints and plots", {
  expect_warning(
    premia <- tenor_premia(run, maturities = c("2y", "10y"), quiet = TRUE),
    class = "tenor_warning"
  ) |> suppressWarnings()
  expect_setequal(premia$maturity, c("2y", "10y"))
  expect_s3_class(premia$date, "Date")
  expect_output(print(run), "Not converged")
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_identical(plot(run), run)
})

test_that("bad input is an error of its own class", {
  expect_error(tenor_fit(yields, factors = 9), "--factors 9", class = "tenor_input_error")
  expect_error(tenor_fit(yields, fators = 2), "unknown option", class = "tenor_input_error")
  expect_error(tenor_fit(yields, model = "cir; ls"), "expected one of", class = "tenor_input_error")
})

test_that("the draws of NUTS keep its own columns", {
  skip_if_not_installed("posterior")
  nuts <- suppressWarnings(tenor_sample(
    yields,
    model = "cir", error_dynamics = "independent", sampler = "nuts",
    chains = 1, warmup = 50, draws = 20, seed = 1, quiet = TRUE, out = tempfile()
  ))
  draws <- posterior::as_draws(nuts)
  expect_true(all(draws$divergent__ %in% 0:1) && length(draws$divergent__) == 20)
  expect_true(all(draws$treedepth__ >= 1))
})

test_that("what the JVM prints is no part of a result", {
  results <- function() {
    verdict <- attr(suppressWarnings(tenor_diagnose(run, quiet = TRUE)), "verdict")
    list(tenor_data(yields, quiet = TRUE), tenor_prior(model = "cir"), verdict)
  }
  plain <- results()
  before <- Sys.getenv("JAVA_OPTS")
  on.exit(Sys.setenv(JAVA_OPTS = before))
  Sys.setenv(JAVA_OPTS = "-XX:+UseLargePages -Xlog:gc,gc+heap+exit")
  expect_identical(results(), plain)
})

test_that("a run that chose its length and did not converge is an error with its folder", {
  stuck <- expect_error(
    suppressWarnings(tenor_sample(
      yields[1:24, ],
      model = "cir", sampler = "single-move", augment = 7, augment_yields = TRUE,
      chains = 1, warmup = 0, seed = 1, quiet = TRUE, out = tempfile()
    )),
    class = "tenor_not_converged"
  )
  kept <- tenor_open(stuck$folder)
  expect_false(kept$converged)
  refused <- expect_error(tenor_premia(kept), class = "tenor_not_converged")
  expect_identical(refused$folder, kept$folder)
  premia <- suppressWarnings(tenor_premia(kept, maturities = "10y", unconverged = TRUE))
  expect_equal(nrow(premia), 24)
})

test_that("what Model fit found is a warning", {
  drifting <- yields
  drifting[["1y"]] <- drifting[["1y"]] + sin(seq_len(60) / 6)
  heard <- capture_warnings(
    made <- tenor_fit(drifting, model = "cir", errors = "common", quiet = TRUE, out = tempfile())
  )
  expect_match(heard, made$model_fit$finding[1], fixed = TRUE, all = FALSE)
})

test_that("a missing Java is one line", {
  before <- Sys.getenv(c("PATH", "JAVA_HOME"))
  on.exit(do.call(Sys.setenv, as.list(before)))
  Sys.setenv(PATH = tempdir(), JAVA_HOME = "")
  expect_error(suppressWarnings(tenor_prior()), "^tenor needs Java 17", class = "tenor_error")
})

test_that("a data frame of bonds gives curves that fit them", {
  bonds <- tenor_simulate(
    model = "cir", set = replace(values, "error_sd", 0.0001), periods = 3, bonds = 8, seed = 1,
    quiet = TRUE
  )
  curves <- tenor_curve(bonds, maturities = c("2y", "5y"), quiet = TRUE, out = tempfile())
  expect_named(summary(curves), c("date", "2y", "5y"))
  expect_equal(tenor_table(curves, "bonds")$fitted, bonds$yield, tolerance = 0.02)
})

test_that("data frames of two countries give spillovers and a foreign scenario", {
  other <- tenor_simulate(
    model = "cir", set = values, periods = 60, frequency = "monthly", seed = 2, quiet = TRUE
  )
  both <- suppressWarnings(tenor_countries(
    list(us = yields, de = other),
    factors = 1, long_run_rate = c(us = "3:0.5"), chains = 2, warmup = 50, draws = 50, seed = 1,
    quiet = TRUE, out = tempfile()
  ))
  expect_setequal(tenor_table(both, "spillovers")$from, c("us", "de"))
  scenario <- suppressWarnings(tenor_forecast(both, given = c("us.10y@1y" = 6), quiet = TRUE))
  held <- scenario$country == "us" & scenario$maturity == "10y" & scenario$horizon == "1y"
  expect_equal(scenario$mean[held], 6)
  expect_error(plot(both), "de, us", class = "tenor_input_error")
  expect_error(tenor_countries(list(yields, other)), "name", class = "tenor_input_error")
  skip_if_not_installed("posterior")
  expect_equal(mean(posterior::as_draws(both)$us.long_run_rate), 0.03, tolerance = 0.3)
})
