package org.tenor.study.spark;

import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.tenor.base.InputException;
import org.tenor.base.Text;
import org.tenor.study.Cluster;
import org.tenor.study.Plan;
import org.tenor.study.Workers;

/** Makes this process a Spark driver. Any {@code spark.*} system property configures it. */
public final class SparkCluster implements Cluster {
  private static final String STANDALONE = "spark://";
  private static final String LOG_SETTINGS = "log4j2.configurationFile";
  private static final int PATIENCE_MILLIS = 10_000;

  /** For the service loader. */
  public SparkCluster() {}

  @Override
  public Workers connect(String master, Plan plan) {
    requireAnswer(master);
    boolean submitted = System.getProperty("spark.submit.deployMode") != null;
    if (!submitted && System.getProperty(LOG_SETTINGS) == null) {
      System.setProperty(LOG_SETTINGS, "classpath:org/tenor/study/spark/log4j2.properties");
    }
    SparkConf settings =
        new SparkConf()
            .setMaster(master)
            .setAppName("tenor " + plan.command() + " " + new File(plan.source()).getName())
            .setIfMissing("spark.ui.enabled", "false");
    if (!submitted) {
      settings.setIfMissing("spark.jars", ownJar());
    }
    try {
      return new SparkWorkers(new JavaSparkContext(settings), plan);
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them.
      throw new InputException(
          "--master %s: %s", master, Text.oneLine(String.valueOf(e.getMessage())));
    }
  }

  /** Spark itself would try a dead address for a minute, and then fail without naming it. */
  private static void requireAnswer(String master) {
    if (master.startsWith(STANDALONE)
        && Arrays.stream(master.substring(STANDALONE.length()).split(",", -1))
            .noneMatch(SparkCluster::answers)) {
      throw new InputException(
          "--master %s: no answer. Check that the master is running at that host and port", master);
    }
  }

  private static boolean answers(String hostAndPort) {
    try (Socket socket = new Socket()) {
      URI address = new URI(STANDALONE + hostAndPort);
      socket.connect(new InetSocketAddress(address.getHost(), address.getPort()), PATIENCE_MILLIS);
      return true;
    } catch (URISyntaxException | IllegalArgumentException e) {
      throw new InputException("--master: expected spark://HOST:PORT, as in spark://node1:7077");
    } catch (IOException e) {
      return false;
    }
  }

  /** The driver sends it to the workers, so that nothing of tenor's need be installed on them. */
  private static String ownJar() {
    return SparkCluster.class.getProtectionDomain().getCodeSource().getLocation().toString();
  }
}
