"""Runs against the real command. From python/: python3 -m unittest discover tests"""
import datetime
import math
import os
import re
import signal
import tempfile
import threading
import unittest
import warnings
from pathlib import Path
from unittest import mock

import pandas

import ballast

ROOT = Path(__file__).resolve().parents[2]
ASSET = {"type": "black-scholes", "spot": 100, "volatility": 0.2}
CALL = {"id": "call", "type": "call", "underlying": "s", "strike": 100, "maturity": 1}
JOB = {"model": ASSET, "trades": [CALL]}
BLACK = 100 * math.erf(0.1 / math.sqrt(2))


class PackageTest(unittest.TestCase):
    def test_a_dict_gives_a_frame_with_greeks(self):
        prices = ballast.price(JOB, greeks=True, set={"volatility": 0.2}, scenario={"spot": [90, 110]})
        self.assertAlmostEqual(prices.price[0], BLACK, 9)
        self.assertAlmostEqual(prices["greeks.x1.value"][0], 0.5 + BLACK / 200, 6)
        self.assertEqual(len(prices.attrs["document"]["scenarios"]), 2)

    def test_a_frame_is_a_book_with_dates_gaps_and_an_index(self):
        book = pandas.DataFrame({
            "id": ["a, \"b\"", "average"], "type": ["call", "asian"], "underlying": "s", "option": [None, "call"],
            "strike": [100, 0.001], "fixings": [None, 12], "maturity": pandas.Timestamp("2028-01-01")}).set_index("id")
        prices = ballast.price({"model": ASSET, "valuation_date": datetime.date(2027, 1, 1)}, book, tolerance=0.05)
        self.assertEqual(list(prices.id), ["a, \"b\"", "average"])
        self.assertAlmostEqual(prices.price[0], BLACK, 9)
        self.assertLessEqual(abs(prices.price[1] - 99.999), 4 * prices.rmse[1] + 1e-9)

    def test_without_pandas_the_result_is_a_list(self):
        with mock.patch.dict("sys.modules", {"pandas": None}):
            rows = ballast.price({"model": ASSET}, [CALL])
        self.assertIsInstance(rows, ballast.Rows)
        self.assertAlmostEqual(rows[0]["price"], BLACK, 9)

    def test_bad_input_raises_the_commands_message(self):
        with self.assertRaisesRegex(ballast.BallastError, "volatility is -1"):
            ballast.price({**JOB, "model": {**ASSET, "volatility": -1}})

    def test_a_failed_row_warns_and_keeps_the_others(self):
        with self.assertWarnsRegex(ballast.BallastWarning, "nonsense"):
            prices = ballast.price({"model": ASSET}, [CALL, {**CALL, "id": "bad", "type": "nonsense"}])
        self.assertEqual(prices.status[0], "ok")

    def test_ctrl_c_ends_the_call_and_the_next_one_works(self):
        ballast.price(JOB)
        timer = threading.Timer(1, os.kill, [os.getpid(), signal.SIGINT])
        handler = signal.signal(signal.SIGINT, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGINT, handler)
        timer.start()
        with self.assertRaises(KeyboardInterrupt):
            ballast.price(JOB, estimator="single", steps=10**6, samples=10**6)
        self.assertAlmostEqual(ballast.price(JOB).price[0], BLACK, 9)

    def test_paths_are_read_from_the_present_folder(self):
        ballast.price(JOB)
        with tempfile.TemporaryDirectory() as folder:
            self.addCleanup(os.chdir, os.getcwd())
            os.chdir(folder)
            Path("job.yaml").write_text(str(JOB))
            self.assertAlmostEqual(ballast.price("job.yaml").price[0], BLACK, 9)

    def test_a_missing_command_is_named(self):
        ballast.close()
        with mock.patch.dict(os.environ, {"BALLAST_COMMAND": "no-such-program"}):
            with self.assertRaisesRegex(ballast.BallastError, "no-such-program"):
                ballast.price(JOB)

    def test_the_other_commands_give_frames(self):
        warnings.simplefilter("ignore", ballast.BallastWarning)
        fit = ballast.calibrate({"model": {**ASSET, "volatility": 0.3}}, [{**CALL, "price": BLACK}], fit=["volatility"])
        self.assertAlmostEqual(fit.value[0], 0.2, 5)
        self.assertAlmostEqual(ballast.price(JOB, model=fit.attrs["document"]["model"]).price[0], BLACK, 4)
        profile = ballast.exposure(JOB, times=[0.25, 0.5], total_tolerance=0.1)
        self.assertLess(abs(profile.value[0] - BLACK), 4 * profile.std_error[0] + profile.bias[0])
        median = ballast.distribution(JOB, of="s", quantile=0.5, tolerance=0.5)
        self.assertLess(abs(median.value[0] - 100 * math.exp(-0.02)), 4 * median.rmse[0])
        series = ROOT / "samples/data/simulated-band.csv"
        history = pandas.read_csv(series, header=1, index_col=0, parse_dates=True).rate
        fit = ballast.estimate(history, type="jacobi", lower=7.75, upper=7.85)
        self.assertEqual(list(fit.parameter), ["kappa", "theta", "sigma"])
        study = ballast.study(JOB, tolerances=[0.5], levels=4, level_samples=256, strong_samples=0)
        self.assertEqual(list(study.tolerance), [0.5])
        for frame in (ballast.plan(JOB), ballast.moments(JOB), ballast.model(JOB), ballast.paths(JOB, steps=4)):
            self.assertGreater(len(frame), 0)

    def test_the_manuals_examples_run(self):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(ROOT)
        names = {}
        for block in re.findall("```python\n(.*?)```", Path("docs/python.md").read_text(), re.S):
            exec(block, names)
        self.assertEqual(set(names["prices"].status), {"ok"})
