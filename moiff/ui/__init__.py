"""Everything that needs Streamlit or Plotly. The pages only arrange calls into it."""
