/** Whole requests to start from. Each shows some other part of the language. */

const example = (name, time, source, more) => ({ name, units: { time, money: "$" }, model: { type: "program", source }, ...more });

export const GALLERY = [
  example("A shop's shelf", "day", `# A shop's order is on the shelf before it opens.
shelf = parameter(30)
demand = parameter(4.5)  # Mean sales in a day.

stock = state(0, shelf)

order = decide(0, shelf - stock)
cost(25 if order > 0 else 0, "deliveries")
stock += order

wanted = poisson(demand)
cost(9 * max(0, wanted - stock), "lost sales")
stock = max(0, stock - wanted)
cost(0.5 * stock, "holding")
`),

  example("Opening another till", "hour", `# Customers come and go at any moment, so time is continuous.
arrivals = parameter(50)  # Customers in an hour.
speed = parameter(20)  # Customers that a till serves in an hour.
wage = parameter(16)  # For each open till, in an hour.

customers = state(0, 40)
were_open = state(1, 5)

tills = decide(1, 5)
cost(2 * max(0, tills - were_open), "opening", once=True)
were_open = tills
cost(wage * tills, "wages")
cost(6 * customers, "waiting")
measure(customers, "customers")

if event(arrivals):
    if customers < 40:
        customers += 1
    else:
        cost(20, "walked out")
elif event(speed * min(customers, tills)):
    customers -= 1
`),

  example("A battery and the price of power", "hour", `# The price is seen before deciding, so it is part of the state.
prices = parameter([40, 90, 210])  # When power is cheap, usual and dear.
changes = parameter([[0.8, 0.2, 0], [0.15, 0.7, 0.15], [0, 0.4, 0.6]])
capacity = parameter(8)

charge = state(0, capacity)
market = state(0, 2, start=1)

buy = decide(-min(2, charge), min(2, capacity - charge))
if buy > 0:
    reward(-prices[market] * buy, "bought")
else:
    reward(-0.85 * prices[market] * buy, "sold")
charge += buy

market = choice(changes[market])
`),

  example("When to reline a kiln", "week", `# States and decisions may be names, and a step may take any time.
relining = parameter(900)  # What a new lining costs.

lining = state(["new", "thin", "cracked", "failed"])

work = decide(["fire", "patch", "reline"])
require(work == "reline" or lining != "failed")
require(work != "patch" or lining == "cracked")

if work == "reline":
    cost(relining + (2500 if lining == "failed" else 0), "work")
    duration(2)
    lining = "new"
elif work == "patch":
    cost(260, "work")
    duration(0.5)
    lining = "thin" if bernoulli(0.7) else "cracked"
else:
    cost(300 if lining == "new" else 340, "fuel")
    if bernoulli(0.15):
        lining = "thin" if lining == "new" else "cracked" if lining == "thin" else "failed"
cost(700 * (2 if work == "reline" else 0.5 if work == "patch" else 0), "standing idle")
`),

  example("Orders on their way", "week", `# A list holds the orders that have not yet come. Unmet demand is lost.
lead_time = parameter(2)  # Weeks, from 2 to 4.
mean = parameter(3)
variance = parameter(5)

stock = state(0, 24)
coming = state(0, 8, size=lead_time - 1)  # The next to come is first.

order = decide(0, 8)
wanted = negative_binomial(mean, variance)
sold = min(stock, wanted)
cost(12 * (wanted - sold), "lost sales")
cost(stock - sold, "holding")
measure(sold / mean, "fill rate")

stock = min(24, stock - sold + coming[0])
coming = coming[1:] + [order]
`),

  example("Selling a van", "week", `# One offer comes each week. The process ends with the sale.
upkeep = parameter(60)  # For each week that the van is kept.

weeks_left = state(0, 10, start=10)
offer = state(0, 20)  # In hundreds, above 4,000.

sell = decide(0, 1)
require(sell or weeks_left > 0)
if sell:
    reward(4000 + 100 * offer)
    stop()

reward(-upkeep)
weeks_left -= 1
offer = binomial(20, 0.4)
`, { criterion: { type: "total" } }),
];
