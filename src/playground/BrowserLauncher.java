package $lectern;

/** Runs one snippet in the playground. The arguments name the wrapper class, and then where to look for main. */
public final class BrowserLauncher {
    private BrowserLauncher() {}

    public static void main(String[] entries) throws InterruptedException {
        System.setProperty("lectern.anyMain", "true");
        // The tests of an exercise use assert. Without the clearing, Java asks the JVM for flags that it does not have.
        ClassLoader loader = BrowserLauncher.class.getClassLoader();
        loader.clearAssertionStatus();
        loader.setDefaultAssertionStatus(true);
        Launcher.takeOverStreams();
        Launcher.launch(entries);
    }
}
