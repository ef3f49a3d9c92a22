<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/polynya/Polynya">
    <file>style.css</file>
    <file>dim.css</file>
    <file alias="icons/scalable/apps/org.polynya.Polynya.svg">icons/org.polynya.Polynya.svg</file>
    <file alias="gtk/help-overlay.ui">help-overlay.ui</file>
    <file>about.ui</file>
    <file>pol-chart.ui</file>
    <file>pol-paint-bar.ui</file>
    <file>pol-welcome.ui</file>
    <file>pol-welcome-hint.ui</file>
    <file>pol-check-page.ui</file>
    <file>pol-preferences-window.ui</file>
    <file>pol-waypoint-details.ui</file>
    <file>pol-data-card.ui</file>
    <file>pol-data-page.ui</file>
    <file>pol-feature-popover.ui</file>
    <file>pol-fetch-dialog.ui</file>
    <file>source-item.ui</file>
    <file>way-row.ui</file>
    <file>pol-legs-table.ui</file>
    <file>pol-lesson-trials.ui</file>
    <file>pol-lesson-window.ui</file>
    <file>place-item.ui</file>
    <file>pol-papers-panel.ui</file>
    <file>pol-number-grid.ui</file>
    <file>pol-rules-panel.ui</file>
    <file>pol-settings-panel.ui</file>
    <file>pol-ship-bar.ui</file>
    <file>pol-ship-chooser.ui</file>
    <file>pol-ship-editor.ui</file>
    <file>pol-ship-row.ui</file>
    <file>pol-status-bar.ui</file>
    <file>pol-study-form.ui</file>
    <file>pol-study-page.ui</file>
    <file>pol-study-picker.ui</file>
    <file>pol-study-plot.ui</file>
    <file>pol-study-prices.ui</file>
    <file>pol-study-table.ui</file>
    <file>pol-summary.ui</file>
    <file>pol-text-field.ui</file>
    <file>pol-time-bar.ui</file>
    <file>pol-waypoint-list.ui</file>
    <file>pol-waypoint-row.ui</file>
    <file>pol-window.ui</file>
  </gresource>
</gresources>
