package org.tenor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tenor.Tenor;
import org.tenor.analysis.premia.Announcements;
import org.tenor.analysis.premia.Changes;
import org.tenor.base.Rng;
import org.tenor.base.Text;

/** {@code tenor premia --on}, for a monthly run of simulated daily yields. */
class AnnouncementsTest {
  private static final List<String> DAYS =
      List.of("2002-03-13", "2002-05-01", "2002-05-31", "2003-02-12");

  @TempDir static Path folder;
  private static Path daily;
  private static Path run;

  @BeforeAll
  static void sampleMonthEnds() throws IOException {
    StringBuilder text = new StringBuilder("date,1y,2y,5y,10y\n");
    Rng rng = Rng.of(3);
    double level = 5;
    double slope = -1;
    for (LocalDate day : LocalDate.of(2000, 1, 3).datesUntil(LocalDate.of(2003, 3, 1)).toList()) {
      if (day.getDayOfWeek().getValue() <= 5) {
        double[] z = rng.normals(new double[6]);
        level += 0.05 * z[4];
        slope += 0.04 * z[5];
        text.append(day);
        for (int j = 0; j < 4; j++) {
          text.append(
              Text.format(
                  ",%.4f", level + slope * new double[] {0.8, 0.63, 0.37, 0.2}[j] + 0.01 * z[j]));
        }
        text.append('\n');
      }
    }
    daily = Files.writeString(folder.resolve("daily.csv"), text);
    run = folder.resolve("run");
    Cli.ok(
        "sample",
        daily,
        "--frequency monthly --to 2002 --model gaussian --factors 2 --chains 1 --warmup 100 --draws 200 --seed 1 --quiet --out",
        run);
  }

  private static List<Announcements.Row> on(Object days) {
    Cli.ok("premia", run, "--maturities 10y --data", daily, "--on", days);
    return Tenor.open(run).rows(Announcements.SCHEMA);
  }

  @Test
  void aListGivesWhatEachDayGivesAloneAndTheirSum() {
    List<Announcements.Row> all = on(String.join(",", DAYS));
    assertThat(all).containsAll(on(DAYS.get(1)).subList(0, 4));
    for (Announcements.Row sum : all.subList(16, 20)) {
      assertThat(sum.date()).isEqualTo("all");
      assertThat(sum.mean())
          .isCloseTo(
              all.subList(0, 16).stream()
                  .filter(row -> row.part() == sum.part())
                  .mapToDouble(Announcements.Row::mean)
                  .sum(),
              within(1e-9))
          .isBetween(sum.q5(), sum.q95());
    }
    assertThat(all.get(1).mean() + all.get(2).mean() + all.get(3).mean())
        .isCloseTo(all.get(0).mean(), within(1e-9));
  }

  @Test
  void aDayAgreesWithTheChangeInDailyPremia() {
    List<Announcements.Row> day = on("2003-02-12");
    Cli.ok(
        "premia",
        run,
        "--maturities 10y --frequency daily --to 2003-02-12 --since 2003-02-11 --data",
        daily);
    List<Changes.Row> changes = Tenor.open(run).rows(Changes.SCHEMA);
    for (int part = 0; part < 4; part++) {
      // The two draw their own filtering errors, whose mean over 200 draws is under 0.2 bp.
      assertThat(day.get(part).mean()).isCloseTo(changes.get(part).mean(), within(0.002));
    }
  }

  @Test
  void aFileIsReadAsPeopleKeepItAndIsNotNeededAgain() throws IOException {
    List<Announcements.Row> typed = on("2002-03-13,2002-05-31");
    for (String text :
        List.of(
            "2002-05-31\n2002-03-13\n",
            "\uFEFFMeeting\r\n13.03.2002\r\n31.05.2002\r\n",
            "event;Date\ncut;13/03/2002\nhold;31/05/2002\n")) {
      assertThat(on(Files.writeString(folder.resolve("days.csv"), text))).as(text).isEqualTo(typed);
    }
    Files.delete(folder.resolve("days.csv"));
    Files.delete(run.resolve("announcements.csv"));
    Cli.ok("resume", run);
    assertThat(Tenor.open(run).rows(Announcements.SCHEMA)).isEqualTo(typed);
  }

  @Test
  void daysThatCannotBeSplitAreRefusedByName() {
    Cli.run("premia", run, "--on 2002-03-13").refused("daily yields");
    Cli.run("premia", run, "--data", daily, "--on 2002-03").refused("'2002-03'");
    Cli.run("premia", run, "--quiet --data", daily, "--on 2004-01-05").refused("2004-01-05");
    Cli.run("premia", run, "--quiet --data", daily, "--on 2002-03-16,2002-03-18")
        .refused("count twice");
    assertThat(Cli.ok("premia", run, "--data", daily, "--on 2002-03-16").err())
        .contains("next close");
  }
}
