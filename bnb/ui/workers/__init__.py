"""Work that is done for visitors, mostly in other processes. Nothing here imports Streamlit."""
