"""Prints made-up bonds, priced on the shipped sample's zero curves with persistent errors.

python3 diagnostics/bonds/sample.py > examples/data/us-treasury-bonds.csv
"""

import bisect
import csv
import math
import random
from datetime import date, timedelta
from pathlib import Path

ZEROS = Path(__file__).parents[2] / "examples/data/us-treasury-zero.csv"
FIRST, LAST = date(1998, 1, 1), date(2007, 6, 30)
ERROR_SD, PERSISTENCE = 0.0003, 0.8


def curves():
    with ZEROS.open() as file:
        for row in csv.DictReader(file):
            day = date.fromisoformat(row.pop("date"))
            years = [float(name[:-1]) / (12 if name[-1] == "m" else 1) for name in row]
            yield day, years, [float(cell) / 100 for cell in row.values()]


def zero(years, zeros, time):
    time = min(max(time, years[0]), years[-1])
    k = max(1, bisect.bisect_left(years, time))
    share = (time - years[k - 1]) / (years[k] - years[k - 1])
    return zeros[k - 1] + share * (zeros[k] - zeros[k - 1])


def clean_price(coupon, maturity, trade, rate):
    """Semiannual coupons on 15 February and 15 August, settled on the next weekday."""
    settled = trade + timedelta(3 if trade.weekday() == 4 else 1)
    days = [date(y, m, 15) for y in range(trade.year - 1, maturity.year + 1) for m in (2, 8)]
    last = max(day for day in days if day <= settled)
    due = [day for day in days if settled < day <= maturity]
    dirty = 0
    for day in due:
        time = (day - settled).days / 365.25
        dirty += (coupon / 2 + 100 * (day == maturity)) * math.exp(-rate(time) * time)
    return dirty - coupon / 2 * (settled - last).days / (due[0] - last).days


def main():
    rng = random.Random(1)
    bonds = {}
    print("date,id,coupon,maturity,price,market")
    for day, years, zeros in curves():
        # A note of ten years is issued each August, near par.
        if day.month == 8 and day.year > 1981:
            bonds[date(day.year + 10, 8, 15)] = [round(800 * zeros[-1]) / 8, rng.gauss(0, ERROR_SD)]
        trade = day - timedelta(max(0, day.weekday() - 4))
        for maturity, bond in bonds.items():
            bond[1] = PERSISTENCE * bond[1] + rng.gauss(0, ERROR_SD * math.sqrt(1 - PERSISTENCE**2))
            if FIRST <= day <= LAST and (maturity - trade).days > 92:

                def rate(time, years=years, zeros=zeros, error=bond[1]):
                    return zero(years, zeros, time) + error

                price = clean_price(bond[0], maturity, trade, rate)
                print(f"{trade},N{maturity.year},{bond[0]:g},{maturity},{price:.3f},us")


if __name__ == "__main__":
    main()
