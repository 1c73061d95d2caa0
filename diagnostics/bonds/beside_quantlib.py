"""Fits QuantLib's Svensson curve to every tenth date's gilts, and sets its errors beside tenor's.

tenor curve FOLDER/uk-dmo-monthly.csv --shortest 1y --out CURVES
python3 diagnostics/bonds/beside_quantlib.py FOLDER CURVES

It needs Debian's quantlib-python. GiltCurves gives tenor's time a date.
"""

import csv
import math
import sys
import time
from collections import defaultdict
from pathlib import Path

import QuantLib as ql

EVERY = 10
LONDON = ql.UnitedKingdom()
DAYS = ql.ActualActual(ql.ActualActual.ISMA)


def rows(path):
    with path.open() as file:
        return list(csv.DictReader(file))


def day(text):
    return ql.DateParser.parseISO(text) if text else ql.Date()


def gilt(quote, terms):
    issue = day(terms["issue"]) if terms["issue"] else ql.Date(1, 1, 1990)
    schedule = ql.Schedule(
        issue,
        day(quote["maturity"]),
        ql.Period(ql.Semiannual),
        ql.NullCalendar(),
        ql.Unadjusted,
        ql.Unadjusted,
        ql.DateGeneration.Backward,
        False,
        day(terms["first_coupon"]),
    )
    coupons = [float(quote["coupon"]) / 100]
    # QuantLib calls the seventh business day before a coupon the sixth.
    ex_dividend = (ql.Period(6, ql.Days), LONDON, ql.Unadjusted, False)
    return ql.FixedRateBond(
        1, 100, schedule, coupons, DAYS, ql.Unadjusted, 100, ql.Date(), LONDON, *ex_dividend
    )


def yield_at(bond, price):
    return bond.bondYield(price, DAYS, ql.Compounded, ql.Semiannual)


def fit(bonds, prices, guess):
    """The CPU seconds, and each bond's error in yield."""
    helpers = [
        ql.BondHelper(ql.QuoteHandle(ql.SimpleQuote(price)), bond)
        for bond, price in zip(bonds, prices, strict=True)
    ]
    began = time.process_time()
    curve = ql.FittedBondDiscountCurve(
        1, LONDON, helpers, ql.Actual365Fixed(), ql.SvenssonFitting(), 1e-10, 10000, guess
    )
    curve.discount(1.0)
    seconds = time.process_time() - began
    return seconds, [
        yield_at(bond, price) - yield_at(bond, ql.BondFunctions.cleanPrice(bond, curve))
        for bond, price in zip(bonds, prices, strict=True)
    ]


def rms_bp(errors):
    return 1e4 * math.sqrt(sum(error**2 for error in errors) / len(errors))


def main(folder, curves):
    terms = {row["id"]: row for row in rows(folder / "uk-dmo-terms.csv")}
    quotes = {(row["date"], row["id"]): row for row in rows(folder / "uk-dmo-monthly.csv")}
    ours = defaultdict(dict)
    for row in rows(curves / "bonds.csv"):
        ours[row["date"]][row["id"]] = float(row["residual"]) / 100
    results = defaultdict(list)
    for date in sorted(ours)[::EVERY]:
        ql.Settings.instance().evaluationDate = day(date)
        own = [quotes[date, name] for name in ours[date]]
        bonds = [gilt(quote, terms[quote["id"]]) for quote in own]
        prices = [float(quote["price"]) for quote in own]
        short, long = (float(own[end]["yield"]) / 100 for end in (0, -1))
        starts = {"its defaults": [], "a good start": [long, short - long, 0, 0, 0.5, 0.1]}
        tenor = rms_bp(ours[date].values())
        for name, guess in starts.items():
            seconds, errors = fit(bonds, prices, ql.Array(guess))
            results[name].append((seconds, rms_bp(errors), tenor))
    for name, dates in results.items():
        seconds, theirs, tenor = (sum(column) / len(dates) for column in zip(*dates, strict=True))
        closer = sum(other < own for _, other, own in dates)
        print(
            f"QuantLib from {name}: {seconds:.2f} s a date; errors of {theirs:.1f} bp"
            f" against tenor's {tenor:.1f}, and smaller on {closer} of {len(dates)} dates"
        )


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
