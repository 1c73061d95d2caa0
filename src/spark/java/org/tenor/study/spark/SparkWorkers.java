package org.tenor.study.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.tenor.study.Plan;
import org.tenor.study.UnitBatch;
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
    private final byte[] plan;
    private transient @Nullable Work work;

    SentPlan(Plan plan) {
      this.plan = pack(plan);
    }

    synchronized Work work() {
      if (work == null) {
        work = unpack(plan, Plan.class).open();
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
    Future<List<byte[]>> job =
        spark
            .parallelize(Arrays.asList(from), 1)
            .map(first -> pack(plan.value().work().run(first, to)))
            .collectAsync();
    return (time, unit) -> unpack(job.get(time, unit).get(0), UnitBatch.class);
  }

  @Override
  public void close() {
    spark.close();
  }

  /** Only bytes reach the cluster's serializer, since Kryo cannot make records or fixed maps. */
  private static byte[] pack(Serializable value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static <T> T unpack(byte[] bytes, Class<T> type) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return type.cast(in.readObject());
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
