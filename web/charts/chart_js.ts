// The parts of chart.js that we use. Only a browser imports this, and only on a page with a chart.
import {
  BarController,
  BarElement,
  Chart,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
} from "chart.js";
import annotations from "chartjs-plugin-annotation";

Chart.register(
  BarController,
  BarElement,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  annotations,
);
Chart.defaults.font.size = 11;
Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;

export { Chart };
