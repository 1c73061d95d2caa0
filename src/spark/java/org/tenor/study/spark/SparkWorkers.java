package org.tenor.study.spark;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.Future;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.tenor.study.Batch;
import org.tenor.study.Plan;
import org.tenor.study.Work;
import org.tenor.study.Workers;

/**
 * Each batch is a Spark job of one task, which Spark runs again elsewhere if its worker is lost.
 */
final class SparkWorkers implements Workers {
  private final JavaSparkContext spark;
  private final Broadcast<SentPlan> sent;

  /** A plan that each executor opens once. */
  private static final class SentPlan implements Serializable {
    private final Plan plan;
    private transient @Nullable Work work;

    SentPlan(Plan plan) {
      this.plan = plan;
    }

    synchronized Work work() {
      if (work == null) {
        work = plan.open();
      }
      return work;
    }
  }

  SparkWorkers(JavaSparkContext spark, Plan plan) {
    this.spark = spark;
    this.sent = spark.broadcast(new SentPlan(plan));
  }

  @Override
  public int slots() {
    return spark.defaultParallelism();
  }

  @Override
  public Pending submit(int from, int to) {
    // A local copy, so that the task does not capture the context.
    Broadcast<SentPlan> plan = sent;
    Future<List<Batch>> job =
        spark
            .parallelize(List.of(from), 1)
            .map(first -> plan.value().work().run(first, to))
            .collectAsync();
    return (time, unit) -> job.get(time, unit).get(0);
  }

  @Override
  public void close() {
    spark.close();
  }
}
