// The name under which the other files of the joined script see the chart.

declare const riseView: typeof import("./working_view.js").riseView;
