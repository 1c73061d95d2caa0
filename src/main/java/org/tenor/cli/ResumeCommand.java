package org.tenor.cli;

import java.nio.file.Path;
import java.util.List;
import org.tenor.ResumeStudyTask;
import org.tenor.Task;
import org.tenor.Tenor;
import org.tenor.base.Option;
import org.tenor.posterior.SamplerOptions;
import org.tenor.study.StudyFolder;

final class ResumeCommand implements Command {
  @Override
  public Help help() {
    return new Help(
        "resume",
        "RUN",
        "Finish a run that was stopped, or lengthen one.",
        "tenor resume chains/yields-cir --draws 10000");
  }

  @Override
  public List<Option<?>> options() {
    return Command.all(List.of(SamplerOptions.DRAWS, Task.THREADS), ResumeStudyTask.OPTIONS);
  }

  @Override
  public int run(Invocation call) {
    Path folder = call.path(0);
    call.terminal().workingIn(folder);
    if (StudyFolder.holdsOne(folder)) {
      StudyResults.print(
          call.configure(Tenor.resumeStudy(folder), options()).run(), folder, call.terminal());
      return Main.DONE;
    }
    Results.print(call.configure(Tenor.resume(folder), options()).run(), folder, call.terminal());
    return Main.DONE;
  }
}
