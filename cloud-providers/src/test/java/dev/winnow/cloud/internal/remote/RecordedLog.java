package dev.winnow.cloud.internal.remote;

import java.util.concurrent.Callable;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/** The logging binding of a host that records every level, while a test asks it to. */
public final class RecordedLog implements SLF4JServiceProvider {
  private static volatile StringBuffer lines;

  private static final class Recorder extends LegacyAbstractLogger {
    Recorder(String name) {
      this.name = name;
    }

    @Override
    public boolean isTraceEnabled() {
      return lines != null && !name.contains("mock");
    }

    @Override
    public boolean isDebugEnabled() {
      return isTraceEnabled();
    }

    @Override
    public boolean isInfoEnabled() {
      return isTraceEnabled();
    }

    @Override
    public boolean isWarnEnabled() {
      return isTraceEnabled();
    }

    @Override
    public boolean isErrorEnabled() {
      return isTraceEnabled();
    }

    @Override
    protected String getFullyQualifiedCallerName() {
      return null;
    }

    @Override
    protected void handleNormalizedLoggingCall(
        Level level, Marker marker, String pattern, Object[] arguments, Throwable thrown) {
      StringBuffer target = lines;
      if (target != null) {
        target.append(MessageFormatter.basicArrayFormat(pattern, arguments) + "\n");
      }
    }
  }

  /** Returns what the client libraries logged. */
  public static String during(Callable<?> action) throws Exception {
    lines = new StringBuffer();
    try {
      action.call();
      return lines.toString();
    } finally {
      lines = null;
    }
  }

  @Override
  public ILoggerFactory getLoggerFactory() {
    return Recorder::new;
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return new BasicMarkerFactory();
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return new NOPMDCAdapter();
  }

  @Override
  public String getRequestedApiVersion() {
    return "2.0";
  }

  @Override
  public void initialize() {}
}
