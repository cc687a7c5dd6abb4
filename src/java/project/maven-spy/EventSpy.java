package org.apache.maven.eventspy;

/** Declares Maven's interface, so that MavenSpy compiles without Maven's jars. Maven gets no copy of it. */
public interface EventSpy {
    interface Context {}

    void init(Context context) throws Exception;

    void onEvent(Object event) throws Exception;

    void close() throws Exception;
}
