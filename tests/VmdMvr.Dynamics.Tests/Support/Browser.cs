using System.Diagnostics;
using OpenQA.Selenium;
using OpenQA.Selenium.Chrome;

namespace VmdMvr.Dynamics.Tests.Support;

/// <summary>Skipped where there is no Chromium with its driver, unless REQUIRE_BROWSER is set.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip =
            Environment.GetEnvironmentVariable("REQUIRE_BROWSER") is null
            && (Browser.Find("chromium") is null || Browser.Find("chromedriver") is null)
                ? "needs chromium and chromedriver on the PATH"
                : null;
}

internal sealed class Browser : IDisposable
{
    public Browser()
    {
        ChromeOptions options = new() { BinaryLocation = Find("chromium") };
        options.AddArguments(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--disable-dev-shm-usage"
        );
        options.AddArguments(Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>());
        options.SetLoggingPreference(LogType.Browser, LogLevel.Warning);
        Driver = new ChromeDriver(ChromeDriverService.CreateDefaultService(Find("chromedriver")), options);
        Driver.Manage().Timeouts().AsynchronousJavaScript = TimeSpan.FromMinutes(3);
        Resize(1280, 900);
    }

    public ChromeDriver Driver { get; }

    public static string? Find(string program) =>
        Environment
            .GetEnvironmentVariable("PATH")!
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);

    public void Resize(int width, int height) =>
        Driver.ExecuteCdpCommand(
            "Emulation.setDeviceMetricsOverride",
            new()
            {
                ["width"] = width,
                ["height"] = height,
                ["deviceScaleFactor"] = 1,
                ["mobile"] = false,
            }
        );

    public T Ask<T>(string expression) =>
        (T)
            Convert.ChangeType(
                Driver.ExecuteScript($"return {expression}"),
                typeof(T),
                System.Globalization.CultureInfo.InvariantCulture
            )!;

    public void Await(string condition)
    {
        for (
            Stopwatch watch = Stopwatch.StartNew();
            !Ask<bool>($"(() => {{ try {{ return !!({condition}) }} catch {{ return false }} }})()");
            Thread.Sleep(50)
        )
        {
            Assert.True(
                watch.Elapsed.TotalSeconds < 60,
                $"Still not {condition}. The page says: {Ask<string>("document.querySelector('header').innerText.replaceAll('\\n', ' ')")}"
            );
        }
    }

    public void AwaitText(string selector, string text) =>
        Await($"document.querySelector('{selector}').textContent.includes('{text}')");

    public IAlert AwaitQuestion()
    {
        for (Stopwatch watch = Stopwatch.StartNew(); ; Thread.Sleep(50))
        {
            try
            {
                return Driver.SwitchTo().Alert();
            }
            catch (NoAlertPresentException) when (watch.Elapsed.TotalSeconds < 60)
            {
                // The page has not asked yet.
            }
        }
    }

    /// <summary>Presses a button by its label, from the keyboard.</summary>
    public void Press(string label, string within = "body")
    {
        Await(
            $"[...document.querySelectorAll('{within} button')].some(button => button.textContent.startsWith('{label}'))"
        );
        Driver
            .FindElements(By.CssSelector($"{within} button"))
            .First(button => button.Text.StartsWith(label, StringComparison.Ordinal))
            .SendKeys(Keys.Enter);
    }

    /// <summary>Into the folder that SCREENSHOTS names, if it is set.</summary>
    public void Shoot(string name)
    {
        if (Environment.GetEnvironmentVariable("SCREENSHOTS") is { } folder)
        {
            Driver.GetScreenshot().SaveAsFile(Path.Combine(folder, $"{name}.png"));
        }
    }

    public void AssertQuietConsole() =>
        Assert.Empty(Driver.Manage().Logs.GetLog(LogType.Browser).Select(entry => entry.Message));

    public void Dispose() => Driver.Dispose();
}
