package org.tenor.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tenor.Tenor;
import org.tenor.TestData;
import org.tenor.base.Job;
import org.tenor.base.Listener;
import org.tenor.estimate.Fit;
import org.tenor.model.Model;
import org.tenor.run.Run;
import org.tenor.run.RunFolder;
import org.tenor.run.Source;

class RunAssemblyTest {
  private static final Fit FIT =
      Tenor.fit(Model.named("cir"), TestData.simulatedWeekly()).seed(1).run();

  @Test
  void aFaultInACheckIsThrownOnceTheResultIsSaved() {
    List<Run> saved = new ArrayList<>();
    Supplier<Run> faulty =
        () -> {
          throw new ArithmeticException("a bug");
        };
    assertThatThrownBy(
            () -> RunAssembly.saved(FIT, Source.MEMORY, faulty, saved::add, Job.quiet(1)))
        .hasMessage("a bug");
    assertThat(saved).containsExactly(Run.of(FIT));
  }

  @Test
  void aCheckThatTheDataDoNotAllowIsLeftOutWithAWarning(@TempDir Path scratch) {
    List<String> warnings = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void progress(String task, long done, long total) {}

          @Override
          public void warning(String message) {
            warnings.add(message);
          }
        };
    Path folder = scratch.resolve("run");
    RunAssembly.fitInto(
        () -> RunFolder.create(folder, false, FIT, Source.MEMORY, listener),
        FIT,
        Source.MEMORY,
        Optional.of(TestData.simulatedWeekly()),
        new Job(1, 1, listener));
    assertThat(warnings).singleElement().asString().contains("left out", "needs daily yields");
    assertThat(Tenor.open(folder).result().centre().values()).isEqualTo(FIT.centre().values());
  }
}
