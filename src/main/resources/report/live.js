/** Draws the page and, until the job has finished, swaps in what the server now renders for it. */
(() => {
  const isServed = location.protocol.startsWith("http");
  const isPending = () => document.querySelector("main").hasAttribute("data-pending");
  const say = (text) => (document.getElementById("live").textContent = text);
  let pauseMillis = 400;
  let drawnWidth = 0;

  function draw() {
    drawnWidth = document.querySelector("header").clientWidth;
    charts.draw();
  }

  /** Returns whether to ask again. */
  async function refresh() {
    const response = await fetch(location.href, { cache: "no-store", signal: AbortSignal.timeout(15000) });
    if (response.status === 404) {
      say("This job no longer exists: it was deleted, or it expired.");
      return false;
    }
    if (response.status === 401 || response.status === 403) {
      say("This page may no longer read the job. Load it again with a valid token.");
      return false;
    }
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const main = page.querySelector("main#report");
    if (!response.ok || !main) {
      throw new Error(`The service answered ${response.status} without a report`);
    }
    document.title = page.title;
    document.querySelector("main").replaceWith(main);
    document.getElementById("announcement").textContent = main.querySelector(".status").textContent;
    draw();
    return isPending();
  }

  async function follow() {
    while (isPending()) {
      await new Promise((resolve) => setTimeout(resolve, pauseMillis));
      pauseMillis = Math.min(3000, pauseMillis * 1.2);
      try {
        if (!document.hidden && !(await refresh())) {
          document.querySelector("progress")?.remove();
          return;
        }
      } catch (failure) {
        if (!isPending()) {
          throw failure;
        }
        say("The service is not answering. Trying again…");
      }
    }
  }

  addEventListener("resize", () => document.querySelector("header").clientWidth !== drawnWidth && draw());
  // Paper cannot be unfolded.
  addEventListener("beforeprint", () => document.querySelectorAll("#what-if details, #baseline-runs").forEach((fold) => (fold.open = true)));
  draw();
  if (isServed) {
    follow();
  } else {
    document.querySelector("footer nav")?.remove();
    if (isPending()) {
      document.querySelector("progress")?.remove();
      say("This copy was saved before the job finished, and does not update.");
    }
  }
})();
